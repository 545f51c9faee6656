package org.spinrig.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.input.internal.InputException;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;

class RecordingTest {
  private static final Layout LAYOUT =
      new Layout(
          List.of(Channel.Probe.plain("it's", "um"), new Channel.Pulses("key", true, 1, true, 1)),
          100,
          0);

  private static List<Float> write(Path path, int scans) throws IOException {
    List<Float> samples = new ArrayList<>();
    try (TdmsWriter writer = new TdmsWriter(path, LAYOUT, Map.of("serial", "세탁기"))) {
      for (int i = 0; i < scans; i++) {
        float[] scan = {i % 17 == 3 ? Float.NaN : i, -i};
        writer.accept(scan, 1);
        samples.addAll(List.of(scan[0], scan[1]));
      }
    }
    return samples;
  }

  private static List<Float> read(Path path) {
    List<Float> samples = new ArrayList<>();
    new Recording(path, LAYOUT)
        .replay(
            (block, scans) -> IntStream.range(0, 2 * scans).forEach(i -> samples.add(block[i])));
    return samples;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 25, 26, 260})
  void givesBackEverySample(int scans, @TempDir Path folder) throws IOException {
    List<Float> written = write(folder.resolve("r.tdms"), scans);
    assertThat(read(folder.resolve("r.tdms"))).isEqualTo(written);
  }

  @Property(tries = 60, seed = "2")
  void aFileCutAtAnyByteGivesTheScansBeforeTheCut(@ForAll @IntRange(max = 2600) int cut)
      throws IOException {
    Path folder = Files.createTempDirectory("recording");
    Path path = folder.resolve("r.tdms");
    List<Float> written = write(path, 250);
    byte[] bytes = Files.readAllBytes(path);
    Files.write(path, Arrays.copyOf(bytes, Math.max(0, bytes.length - cut)));
    List<Float> read = read(path);
    Files.delete(path);
    Files.delete(folder);
    assertThat(read).isEqualTo(written.subList(0, read.size()));
    assertThat(read.size()).isGreaterThanOrEqualTo(written.size() - 2 * (cut / 8 + 1));
  }

  @Test
  void aDamagedSegmentIsLocated(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("r.tdms");
    write(path, 250);
    byte[] bytes = Files.readAllBytes(path);
    bytes[bytes.length - 228] = 0;
    Files.write(path, bytes);
    assertThatThrownBy(() -> read(path))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged at byte " + (bytes.length - 228));
  }
}
