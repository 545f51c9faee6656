package org.spinrig.checks.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.spinrig.fatigue.internal.CrackPoint;
import org.spinrig.fatigue.internal.Growth;
import org.spinrig.fatigue.internal.GrowthRates;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Dimension;

/** {@code least_growth_rate}: the slowest growth after an overload, by the seven-point method. */
public final class LeastRateCheck extends CrackCheck {
  @Override
  public String name() {
    return "least_growth_rate";
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    return new Check(
        settings,
        "least growth rate",
        RetardedStretch.overloadOf(settings, step, plan),
        "nm/cycle",
        Limit.read(settings, plan, value -> 1e9 * value.positive(Dimension.GROWTH_RATE)),
        evidence -> measure(RetardedStretch.after(evidence)));
  }

  private static Measurement measure(RetardedStretch stretch) {
    List<CrackPoint> points = stretch.crack().points();
    Growth growth = stretch.crack().predicted();
    // The method blunts a sharp minimum, so the prediction goes through it too.
    List<CrackPoint> modelled =
        points.stream()
            .map(
                point ->
                    new CrackPoint(
                        growth.cycles(points.get(0).crack(), point.crack()), point.crack()))
            .toList();
    GrowthRates.Rate least = least(points, stretch);
    return Measurement.of(
            least.rate(),
            stretch.baseline().scatter() * least.rate(),
            least(modelled, stretch).rate(),
            "at " + Plate.millimetres(least.crack()))
        .scaled(1e9, 0);
  }

  private static GrowthRates.Rate least(List<CrackPoint> points, RetardedStretch stretch) {
    List<GrowthRates.Rate> rates =
        GrowthRates.polynomial(points).stream()
            .filter(rate -> stretch.covers(rate.crack()))
            .toList();
    if (rates.size() < 3) {
      throw new Unmeasurable(
          "too few points lie " + stretch.describe() + " for the seven-point method");
    }
    return Collections.min(rates, Comparator.comparingDouble(GrowthRates.Rate::rate));
  }
}
