package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Run folders that are old, damaged or out of room, and the rehearsal that sizes them. */
class RecordIT {
  private static final Path QUICK = Rig.example("washer/quick.yaml");

  @TempDir private Path folder;

  @Test
  void aRunOfFormatOneIsJudgedAsItWas() throws IOException {
    Path old = Rig.CHECKOUT.resolve("tests/src/test/resources/format-1");
    JsonNode then = new ObjectMapper().readTree(old.resolve("result.json").toFile());
    JsonNode now = Rig.run(folder, "analyze", old, "--json").expect(0).json();
    // The last bit of a sine differs from one processor to another.
    Comparator<JsonNode> sameValue =
        (a, b) ->
            a.equals(b)
                    || (a.isDouble()
                        && b.isDouble()
                        && Math.abs(a.asDouble() / b.asDouble() - 1) < 1e-12)
                ? 0
                : 1;
    then.properties()
        .forEach(
            field ->
                assertThat(field.getValue().equals(sameValue, now.get(field.getKey())))
                    .as("%s, now %s", field, now.get(field.getKey()))
                    .isTrue());
    assertThat(Rig.run(folder, "info", old).expect(0).out())
        .contains("upper_x", "finished", "none in this format");
  }

  @Test
  void theRehearsalForetellsTheRunAndDamageToItsRecordIsLocated() throws IOException {
    JsonNode rehearsal =
        Rig.run(folder, "check", QUICK, "--json").expect(0).json().get("rehearsal");
    JsonNode result =
        Rig.run(folder, "run", QUICK, "--sim", "--out", "run", "--json").expect(0).json();
    assertThat(rehearsal.get("duration_s").asDouble())
        .isCloseTo(result.get("duration_s").asDouble(), withinPercentage(1));
    assertThat(rehearsal.at("/limits/0/closest").asDouble())
        .isCloseTo(result.get("max_speed_rpm").asDouble(), withinPercentage(0.1));
    assertThat(rehearsal.at("/limits/1/closest").asDouble())
        .isCloseTo(result.at("/checks/0/measured").asDouble(), withinPercentage(1));
    double size =
        Stream.of(folder.resolve("run").toFile().listFiles()).mapToLong(File::length).sum();
    assertThat(rehearsal.get("disk_bytes").asDouble()).isBetween(size, 1.5 * size);

    Path recording = folder.resolve("run/recording.tdms");
    byte[] bytes = Files.readAllBytes(recording);
    assertThat(Rig.run(folder, "info", recording).expect(0).out()).contains("Checksums: good");
    // 120,000 bytes a second put this at 20.1 s, in the coast-down, where no check looks.
    bytes[2_425_000] ^= 1;
    Files.write(recording, bytes);
    JsonNode damage = Rig.run(folder, "info", "run", "--json").expect(4).json().get("damage");
    assertThat(damage).hasSize(1);
    assertThat(damage.at("/0/from_s").asDouble()).isEqualTo(20);
    assertThat(damage.at("/0/to_s").asDouble()).isEqualTo(20.25);
    assertThat(Rig.run(folder, "analyze", "run").expect(4).out())
        .contains("the recording is damaged");

    Files.write(recording, Arrays.copyOf(bytes, damage.at("/0/from_byte").asInt()));
    assertThat(Rig.run(folder, "analyze", "run").expect(4).err())
        .contains("segments are missing", "from 20.00 s");
  }

  @Test
  void aRehearsalThatTripsSaysSo() throws IOException {
    Rig.copyChanged(folder, "washer", "rig.yaml", "30 mm", "2 mm");
    assertThat(Rig.run(folder, "check", "quick.yaml").expect(3).out())
        .contains("THE REHEARSAL ENDED EARLY: displacement");
    Rig.run(folder, "check", "quick.yaml", "--no-rehearsal").expect(0);
  }

  @Test
  void aRunThatCannotFitIsRefused() throws IOException {
    Path sequence = Rig.sequence(folder, "washer", "steps: [hold: {for: 9000000 h}]");
    assertThat(Rig.run(folder, "run", sequence, "--sim", "--out", "run").expect(2).err())
        .contains("the disk is too full");
  }

  @Test
  void aWriteThatFailsTripsAndWhatWasWrittenOpens() throws IOException {
    List<String> limited = List.of("bash", "-c", "ulimit -f 800; exec \"$@\"", "limited");
    try (Rig run =
        new Rig(
            limited, Map.of(), folder, "run", QUICK, "--sim", "--sim-speed", 5, "--out", "run")) {
      assertThat(run.finish().expect(3).out())
          .contains("TRIPPED", "cannot write the recording", "rotor is at rest");
    }
    assertThat(
            Rig.run(folder, "info", "run", "--json").expect(4).json().get("duration_s").asDouble())
        .isEqualTo(6.75);
  }
}
