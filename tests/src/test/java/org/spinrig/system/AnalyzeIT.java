package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.units.internal.Speeds;

class AnalyzeIT {
  @TempDir private Path folder;

  /** 1,500 rpm, with 10 um lagging the key by 60 degrees. */
  private Path waveforms(String header, boolean timed) throws IOException {
    StringBuilder text = new StringBuilder(header + "\n");
    for (int n = 0; n < 4000; n++) {
      double angle = Speeds.TURN * 25 * n / 2000 + 1;
      text.append(timed ? n / 2000.0 + "," : "")
          .append(10 * Math.cos(angle - Math.PI / 3))
          .append(',')
          .append(Math.tanh(4 * Math.sin(angle)))
          .append('\n');
    }
    return Files.writeString(folder.resolve("waves.csv"), text);
  }

  @Test
  void findsTheCriticalSpeedOfAMeasuredRotorKit() throws IOException {
    Path table = Outside.data("rk4/runup_bode_excerpt.csv");
    JsonNode found =
        Rig.run(folder, "analyze", table, "--phase", "lead", "--json")
            .expect(0)
            .json()
            .get("resonances");
    assertThat(found).hasSizeBetween(1, 2);
    assertThat(found.at("/0/frequency_hz").asDouble() * 60).isBetween(1640.0, 1675.0);
    assertThat(found.at("/0/damping_ratio").asDouble()).isBetween(0.015, 0.045);
    assertThat(Rig.run(folder, "analyze", table).expect(0).err()).contains("Check --phase");
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 101, 102, 103, 104, 105, 106, 107, 108, 109})
  void findsSpeedAndVectorUnderAMeasuredMotorsNoise(int number) throws IOException {
    String name = "without_weight_" + number + ".csv";
    JsonNode expected =
        new ObjectMapper().readTree(Outside.data("prism-motor/expected.json").toFile()).get(name);
    JsonNode found =
        Rig.run(folder, "analyze", Outside.data("prism-motor/" + name), "--json").expect(0).json();
    assertThat(found.at("/speed/mean_rpm").asDouble())
        .isCloseTo(expected.get("rpm").asDouble(), withinPercentage(0.5));
    assertThat(found.at("/channels/0/amplitude_1x").asDouble())
        .isCloseTo(expected.get("amp_1x_counts_pk").asDouble(), withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mark (V)", "mark", "2"})
  void aChannelIsNamedByItsHeaderItsNameOrItsNumber(String keyphasor) throws IOException {
    JsonNode found =
        Rig.run(
                folder,
                "analyze",
                waveforms("time_s,gap_um,mark (V)", true),
                "--keyphasor",
                keyphasor,
                "--json")
            .expect(0)
            .json();
    assertThat(found.at("/speed/mean_rpm").asDouble()).isCloseTo(1500, within(0.1));
    assertThat(found.at("/channels/0/unit").asText()).isEqualTo("um");
    assertThat(found.at("/channels/0/amplitude_1x").asDouble()).isCloseTo(10, within(0.02));
    assertThat(found.at("/channels/0/phase_1x_deg").asDouble()).isCloseTo(60, within(0.2));
  }

  @Test
  void vectorsAreSafeInASpreadsheetAndCanBeAnalysedAgain() throws IOException {
    Path file = waveforms("=1+1,key", false);
    assertThat(Rig.run(folder, "analyze", file).expect(2).err()).contains("--rate");
    Rig.run(folder, "analyze", file, "--rate", "2 kHz", "--out", "out").expect(0);
    List<String> rows = Files.readAllLines(folder.resolve("out/vectors.csv"));
    assertThat(rows.get(0)).isEqualTo("time_s,speed_rpm,channel,order,amplitude,unit,phase_deg");
    assertThat(rows.get(1)).contains(",'=1+1,1,");
    assertThat(
            Rig.run(folder, "analyze", "out/vectors.csv", "--json")
                .expect(0)
                .json()
                .at("/channels/0/phase_1x_deg")
                .asDouble())
        .isCloseTo(60, within(0.2));
  }

  @Test
  void aBadCellIsLocated() throws IOException {
    Path file = waveforms("time_s,gap_um,key\n-0.0005,oops,0", true);
    assertThat(Rig.run(folder, "analyze", file).expect(2).err())
        .contains("waves.csv:2: column 'gap_um': expected a number, found 'oops'");
  }

  @ParameterizedTest
  @CsvSource({"1, forward", "-1, backward"})
  void findsWhirlInAPairOfColumns(int sense, String direction) throws IOException {
    StringBuilder text = new StringBuilder("time_s;gap_x_um;gap_y_um;key;\n");
    for (int n = 0; n < 40_000; n++) {
      double time = n / 4000.0;
      double angle = (6000 + 100 * time) * Speeds.RPM * time;
      Complex orbit =
          new Complex(0, angle)
              .exp()
              .add(
                  new Complex(0, sense * Speeds.TURN * 50 * time).exp().multiply(time > 5 ? 3 : 0));
      text.append(
          time
              + ";"
              + orbit.getReal()
              + ";"
              + orbit.getImaginary()
              + ";"
              + Math.sin(angle)
              + ";\n");
    }
    JsonNode whirl =
        Rig.run(
                folder,
                "analyze",
                Files.writeString(folder.resolve("pair.csv"), text),
                "--json",
                "--out",
                "out")
            .expect(0)
            .json()
            .get("whirl");
    assertThat(whirl.get("onset_rpm").asDouble()).isCloseTo(7000, withinPercentage(1));
    assertThat(whirl.get("frequency_hz").asDouble()).isCloseTo(50, within(0.5));
    assertThat(whirl.get("direction").asText()).isEqualTo(direction);
  }
}
