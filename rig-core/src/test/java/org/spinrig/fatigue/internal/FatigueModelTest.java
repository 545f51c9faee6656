package org.spinrig.fatigue.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.ModelFile;

class FatigueModelTest {
  private static FatigueModel model(String... changes) {
    return (FatigueModel)
        ModelFile.read(
                Path.of(System.getProperty("spinrig.checkout"), "examples/fatigue/model.yaml"))
            .with(Section.ofOption("--set", List.of(changes)))
            .model();
  }

  private static Growth growth(String... changes) {
    FatigueModel model = model(changes);
    return model.law().under(model.history());
  }

  @Test
  void theReferenceValuesAreMet() {
    Growth growth = growth();
    Growth.Zone zone = growth.zones().get(0);
    double delay = growth.delay(5e-3, 14e-3);
    Map.of(
            15.43, growth.range(8.5e-3),
            1.121e-3, growth.ownZone(8.5e-3),
            3.433e-3, zone.reach() - zone.start(),
            10.487e-3, zone.end(),
            0.166, growth.retardation(zone.slowest()),
            345_133.0, growth.cycles(5e-3, 14e-3) - delay,
            210_882.0, growth.cycles(5e-3, 8.5e-3),
            66_067.0, delay,
            222_367.0, growth("retardation=wheeler").delay(5e-3, 14e-3))
        .forEach(
            (reference, found) -> assertThat(found).isCloseTo(reference, withinPercentage(0.5)));
  }

  @Test
  void overloadsFarApartAddUpAndASmallerOneInsideAZoneAddsNothing() {
    GrowthLaw law = model().law();
    LoadHistory plain = model().history().withoutOverloads();
    ToDoubleFunction<LoadHistory> delay = history -> law.under(history).delay(5e-3, 14e-3);
    LoadHistory early = plain.overloaded(5.5e-3, 100e3);
    assertThat(delay.applyAsDouble(early.overloaded(9e-3, 100e3)))
        .isCloseTo(
            delay.applyAsDouble(early) + delay.applyAsDouble(plain.overloaded(9e-3, 100e3)),
            withinPercentage(0.01));
    assertThat(delay.applyAsDouble(early.overloaded(5.6e-3, 70e3)))
        .isCloseTo(delay.applyAsDouble(early), withinPercentage(0.01));
  }

  @Test
  void bothMethodsGiveTheSlopeOfAParabola() {
    List<CrackPoint> points =
        DoubleStream.of(0, 1, 3, 4, 7, 8, 10, 11)
            .mapToObj(n -> new CrackPoint(n, 1 + n * n))
            .toList();
    assertThat(GrowthRates.secant(points).get(1)).isEqualTo(new GrowthRates.Rate(6, 4));
    assertThat(GrowthRates.polynomial(points)).hasSize(2);
    assertThat(GrowthRates.polynomial(points).get(1).crack()).isCloseTo(50, within(1e-9));
    assertThat(GrowthRates.polynomial(points).get(1).rate()).isCloseTo(14, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "overload=200 kN,net section yields",
    "final_crack=22 mm,beyond the range",
    "final_crack=17 mm,net section yields"
  })
  void anImpossibleTestIsRefused(String change, String cause) {
    assertThatThrownBy(() -> model(change))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
