package org.spinrig.stand.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinrig.input.internal.YamlFile;

class CalibrationTest {
  private static Calibration table(String pairs) throws IOException {
    return Calibration.read(
        YamlFile.read(
                "rig.yaml",
                new ByteArrayInputStream(("calibration: {" + pairs + "}").getBytes(UTF_8)))
            .root()
            .get("calibration"));
  }

  @ParameterizedTest
  @CsvSource({"-2, -500", "-4, -750", "-6, -1000", "-7, -1500", "-9, -2500"})
  void aTableIsLinearBetweenItsRowsInAnyOrderAndTheReadingRisesAsTheGapCloses(
      double volts, double reading) throws IOException {
    Calibration table = table("1 mm: -6 V, 0.5 mm: -2 V, 2 mm: -8 V");
    assertThat(table.reading(volts)).isCloseTo(reading, within(1e-9));
    assertThat(table.signal(reading)).isCloseTo(volts, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 mm: 1 V|two or more",
        "1 mm: 1 V, 2 mm: 3 V, 3 mm: 2 V|keep rising",
        "1 mm: 1 V, 2 mm: 1 V|keep rising",
        "1 mm: 1 V, 1000 um: 2 V|in the table already",
        "1: 1 V, 2: 2 V|has no unit"
      })
  void aTableThatGivesNoOneGapForAVoltageIsRefused(String pairs, String cause) {
    assertThatThrownBy(() -> table(pairs))
        .hasMessageContaining("rig.yaml:1:")
        .hasMessageContaining(cause);
  }
}
