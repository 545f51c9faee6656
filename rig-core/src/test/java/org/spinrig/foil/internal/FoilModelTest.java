package org.spinrig.foil.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinrig.film.internal.GasFilm;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.units.internal.Speeds;

/** The expected values were computed from the same equations with SciPy, for a square bearing. */
class FoilModelTest {
  private static final FoilModel DESIGN = foil();

  private static FoilModel foil(String... changes) {
    Path file = Path.of(System.getProperty("spinrig.checkout"), "examples/foil-rotor/model.yaml");
    return (FoilModel)
        ModelFile.read(file).with(Section.ofOption("--set", List.of(changes))).model();
  }

  @Test
  void oneLeafsForces() {
    GasFilm film = Leaf.of(1, 1.595).film(0.1764);
    assertThat(film.force(Leaf.RADIAL)).isCloseTo(0.0838, withinPercentage(1));
    assertThat(film.force(Leaf.TANGENTIAL)).isCloseTo(0.01673, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({
    "60000, 0.745 0.413 0.0789 0.515 0.0256 -0.0452 0.285 0.590 0.0469 -0.0586 0.454, -0.0167,"
        + " 0.1430",
    "100000, 1.241 0.423 0.1472 0.780 0.0735 -0.0968 0.583 0.418 0.0743 -0.0615 0.515, -0.0036,"
        + " 0.1378",
    "122400, 1.519 0.427 0.1812 0.796 0.0970 -0.1099 0.691 0.352 0.0769 -0.0588 0.477, 0.0032,"
        + " 0.1141"
  })
  void equilibriumCoefficientsAndEigenvalue(double rpm, String row, double growth, double ratio) {
    double speed = rpm * Speeds.RPM;
    double[] expected = Stream.of(row.split(" ")).mapToDouble(Double::parseDouble).toArray();
    double[] found =
        DoubleStream.concat(
                DoubleStream.of(DESIGN.parameters().bearingNumber(speed)),
                DoubleStream.of(DESIGN.state(speed).packed()))
            .toArray();
    for (int i = 0; i < expected.length; i++) {
      assertThat(found[i]).as("value %d", i).isCloseTo(expected[i], withinPercentage(1));
    }
    assertThat(DESIGN.leastStable(speed).getReal()).isCloseTo(growth, within(0.0003));
    assertThat(DESIGN.leastStable(speed).getImaginary()).isCloseTo(ratio, within(0.0003));
  }

  @Test
  void theThresholdAndHowPreloadMovesIt() {
    double threshold = DESIGN.whirlThreshold().orElseThrow();
    assertThat(Speeds.rpm(threshold)).isCloseTo(109_500, withinPercentage(1));
    assertThat(DESIGN.leastStable(threshold).getImaginary()).isCloseTo(0.126, withinPercentage(1));
    assertThat(Speeds.rpm(foil("preload=0.07").whirlThreshold().orElseThrow()))
        .isCloseTo(123_800, withinPercentage(1));
  }

  @Test
  void equilibriumAtThePapersBearingNumber() {
    BearingState state = DESIGN.state(1.595 / DESIGN.parameters().bearingNumber(1));
    assertThat(state.eccentricity()).isCloseTo(0.428, withinPercentage(1));
    assertThat(state.leastGap()).isCloseTo(0.190, withinPercentage(1));
  }

  @Test
  void thereIsNoNumberWhereTheFilmIsTooThin() {
    assertThat(DESIGN.state(DESIGN.lowestValidSpeed()).leastGap() * 75)
        .isCloseTo(1, withinPercentage(2));
    assertThat(DESIGN.steady(15_000 * Speeds.RPM).get("rotor").semiMajorAxis()).isNaN();
  }

  @Test
  void farAboveItsModesTheRotorTurnsAboutItsCentreOfMass() {
    assertThat(DESIGN.steady(100_000 * Speeds.RPM).get("rotor").forward().getReal())
        .isCloseTo(-2e-6, withinPercentage(4));
  }

  @ParameterizedTest
  @CsvSource({
    "preload=2, no lift-off",
    "rotor_mass=20 kg, gap behind a leaf closes",
    "leaves=6, 8 leaves only",
    "preload=-1, more than zero"
  })
  void parametersOutsideTheModelGetAMessage(String change, String cause) {
    assertThatThrownBy(() -> foil(change).predict())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
