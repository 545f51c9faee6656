package org.spinrig.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  @TempDir private Path folder;

  private byte[] written() throws IOException {
    try (Journal journal = new Journal(folder.resolve("whole"), cause -> {})) {
      journal.write(Journal.event("start", 0).put("format", 2).put("serial", "세탁기\n"));
      journal.write(Journal.event("gaps", 1.25));
      journal.write(Journal.event("end", 2));
    }
    return Files.readAllBytes(folder.resolve("whole"));
  }

  @Test
  void aJournalCutAtAnyByteGivesItsWholeLinesEvenWithRubbishAfter() throws IOException {
    byte[] bytes = written();
    List<JsonNode> all = Journal.read(folder.resolve("whole"));
    for (int length = 0; length <= bytes.length; length++) {
      byte[] cut = Arrays.copyOf(Arrays.copyOf(bytes, length), length + 2);
      cut[length] = (byte) 0xFF;
      long lines =
          new String(cut, StandardCharsets.ISO_8859_1).chars().filter(each -> each == '\n').count();
      assertThat(Journal.read(Files.write(folder.resolve("cut"), cut)))
          .isEqualTo(all.subList(0, (int) lines));
    }
  }

  @Test
  void aChangedDigitIsLocated() throws IOException {
    Path path =
        Files.writeString(
            folder.resolve("changed"),
            new String(written(), StandardCharsets.US_ASCII).replace("1.25", "1.35"));
    assertThatThrownBy(() -> Journal.read(path))
        .hasMessageEndingWith("changed:2: this line is damaged");
  }
}
