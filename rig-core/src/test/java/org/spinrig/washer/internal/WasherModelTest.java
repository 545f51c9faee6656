package org.spinrig.washer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.models.internal.Orbit;
import org.spinrig.units.internal.Speeds;

/** The expected values were computed from the same equations with numpy and SciPy. */
class WasherModelTest {
  private static final String DRAINED = "liquid_mass=0 kg";
  private static final double SPIN = 670 * Speeds.RPM;

  private static WasherModel washer(String... changes) {
    Path file = Path.of(System.getProperty("spinrig.checkout"), "examples/washer/model.yaml");
    return (WasherModel)
        ModelFile.read(file).with(Section.ofOption("--set", List.of(changes))).model();
  }

  private static void assertFrequencies(WasherModel model, double percent, double... expected) {
    for (int i = 0; i < 4; i++) {
      assertThat(model.modes().get(i).hertz()).isCloseTo(expected[i], withinPercentage(percent));
    }
  }

  @Test
  void naturalFrequenciesMatchTheReferenceThePaperAndItsFiniteElementModel() {
    assertFrequencies(washer(), 0.5, 0.6379, 0.6380, 2.2601, 2.2805);
    assertFrequencies(washer(), 2, 0.6500, 0.6501, 2.2259, 2.2454);
    assertFrequencies(washer(), 2, 0.6256, 0.6276, 2.2387, 2.2501);
    assertFrequencies(washer(DRAINED), 0.5, 0.6455, 0.6456, 2.4332, 2.4593);
  }

  @Test
  void drainedDampingRatios() {
    assertThat(washer(DRAINED).modes().get(0).dampingRatio())
        .isCloseTo(0.099, withinPercentage(0.5));
    assertThat(washer(DRAINED).modes().get(2).dampingRatio())
        .isCloseTo(0.156, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "0, lower, 8.856, 0.653, 0.5",
    "0, upper, 10.695, 0.653, 0.5",
    "0, upper, 4.348, 2.69, 0.5",
    "1.4, lower, 8.30, 0.608, 3",
    "1.4, lower, 1.85, 1.93, 3",
    "1.4, upper, 10.37, 0.608, 3",
    "1.4, upper, 2.35, 1.66, 3"
  })
  void steadyPeaks(double liquid, String plane, double millimetres, double hertz, double percent) {
    WasherModel model = washer("liquid_mass=" + liquid + " kg", "inertia_y=1.874 kg*m2");
    ToDoubleFunction<Double> amplitude =
        f -> model.steady(f * Speeds.TURN).get(plane).y().norm() * 1e3;
    double peak =
        IntStream.rangeClosed(-150, 150)
            .mapToObj(i -> hertz * (1 + i / 1000.0))
            .max(Comparator.comparingDouble(amplitude))
            .orElseThrow();
    assertThat(peak).isCloseTo(hertz, withinPercentage(percent));
    assertThat(amplitude.applyAsDouble(peak)).isCloseTo(millimetres, withinPercentage(percent));
  }

  @ParameterizedTest
  @CsvSource({
    "0, lower, 1.704, 0.5",
    "0, upper, 3.04, 0.5",
    "1.4, lower, 1.29, 3",
    "1.4, upper, 0.92, 3"
  })
  void steadyAtSpinSpeedInThePlaneOfInertiaX(
      double liquid, String plane, double millimetres, double percent) {
    Orbit orbit = washer("liquid_mass=" + liquid + " kg").steady(SPIN).get(plane);
    assertThat(orbit.y().norm() * 1e3).isCloseTo(millimetres, withinPercentage(percent));
  }

  @ParameterizedTest
  @CsvSource({
    "0, lower, 4.101, 0.98, 0.5",
    "0, upper, 6.526, 1.89, 0.5",
    "1.4, lower, 2.94, 1.42, 3",
    "1.4, upper, 3.22, 0.95, 3"
  })
  void standardSpinUp(
      double liquid, String plane, double millimetres, double time, double percent) {
    Model.Peak peak = spinUp(washer("liquid_mass=" + liquid + " kg"), plane);
    assertThat(peak.radius() * 1e3).isCloseTo(millimetres, withinPercentage(percent));
    assertThat(peak.time()).isCloseTo(time, withinPercentage(percent));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 39",
    "0, 0, 160",
    "0, 0.8, 200",
    "1.4, 0, 36",
    "1.4, 0, 110",
    "1.4, 0, 670",
    "1.4, 0.8, 300"
  })
  void timeIntegrationSettlesOnTheSteadyResponse(double liquid, double polarInertia, double rpm) {
    WasherModel model =
        washer("liquid_mass=" + liquid + " kg", "polar_inertia=" + polarInertia + " kg*m2");
    double speed = rpm * Speeds.RPM;
    Map<String, Model.Peak> settled = model.transientPeaks(t -> speed * Math.min(1, t / 9), 45, 50);
    for (String plane : model.planes()) {
      assertThat(settled.get(plane).radius())
          .isCloseTo(model.steady(speed).get(plane).semiMajorAxis(), withinPercentage(0.5));
    }
  }

  @Test
  void polarInertiaStiffensForwardWhirl() {
    assertThat(secondPeak(washer(DRAINED, "polar_inertia=0.5 kg*m2")))
        .isGreaterThan(1.1 * secondPeak(washer(DRAINED)));
  }

  @Test
  void theRateOfDrainingMattersLittle() {
    double slow = spinUp(washer("water_mass=2 kg", "drain_rate=0.2 kg/s"), "upper").radius();
    double fast = spinUp(washer("water_mass=2 kg", "drain_rate=2 kg/s"), "upper").radius();
    assertThat(fast).isGreaterThan(slow).isCloseTo(slow, withinPercentage(5));
  }

  @Test
  void theLiquidSaturatesWithHalfTheRingFull() {
    double halfRing = 1200 * 0.05158 * 2 * (Math.pow(0.255, 3) - Math.pow(0.225, 3)) / 3;
    assertThat(new LiquidRing(washer().parameters()).firstMoment(1e4, 1))
        .isCloseTo(halfRing, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "liquid_mass=5 kg, the ring holds only 2.8 kg",
    "ring_outer_radius=0.2 m, more than ring_inner_radius",
    "basket_height=20 m, topple",
    "spring_stiffness=2646 kN/mm, too stiff",
    "basket_mass=0 kg, more than zero"
  })
  void impossibleWashersAreRefused(String change, String cause) {
    assertThatThrownBy(() -> washer(change))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static Model.Peak spinUp(WasherModel model, String plane) {
    return model.transientPeaks(model::standardSpinUp, 0, 12).get(plane);
  }

  private static double secondPeak(WasherModel model) {
    return IntStream.range(100, 400)
        .boxed()
        .max(
            Comparator.comparingDouble(
                rpm -> model.steady(rpm * Speeds.RPM).get("upper").semiMajorAxis()))
        .orElseThrow();
  }
}
