package org.spinrig.units.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimensionTest {
  @ParameterizedTest
  @CsvSource({
    "SPEED, 60 rpm, 6.283185307",
    "SPEED, 60RPM, 6.283185307",
    "STIFFNESS, 2.6 kN/m, 2600",
    "LENGTH, 5 mil, 127e-6",
    "LENGTH, 50µm, 50e-6",
    "LENGTH, 50 μm, 50e-6",
    "LENGTH, -1e-1 m, -0.1",
    "DAMPING, 54 N*s/m, 54",
    "DAMPING, 54 N·s/m, 54",
    "DAMPING, 54 N s / m, 54",
    "INERTIA, 1.8 kg·m², 1.8",
    "INERTIA, 1.8 kg*m^2, 1.8",
    "FREQUENCY, 120 rpm, 2",
    "SHARE, 5 %, 0.05",
    "SENSITIVITY, 200 mV/mil, 7874.015748"
  })
  void readsQuantitiesAsPeopleWriteThem(Dimension dimension, String text, double si) {
    assertThat(dimension.parse(text)).isCloseTo(si, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SPEED|670|has no unit",
        "SPEED|50 Hz|measures a frequency",
        "LENGTH|2 kg|measures a mass",
        "LENGTH|1,500 mm|has a comma",
        "LENGTH|NaN mm|expected a length",
        "LENGTH|1e999 mm|too large",
        "TIME|3 parsecs|unknown unit",
        "VOLTAGE|1 MV|unknown unit",
        "PRESSURE|1 mPa|unknown unit"
      })
  void saysWhyAQuantityIsWrong(Dimension dimension, String text, String cause) {
    assertThatThrownBy(() -> dimension.parse(text))
        .isInstanceOf(UnitException.class)
        .hasMessageContaining(cause);
  }
}
