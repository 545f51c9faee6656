package org.spinrig.checks.internal;

import java.util.function.ToDoubleFunction;
import org.spinrig.evidence.internal.CrackEvidence;
import org.spinrig.fatigue.internal.GrowthLaw;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Dimension;

/**
 * {@code delay}: the cycles that an overload adds to those of the specimen's own unretarded growth.
 */
public final class DelayCheck extends CrackCheck {
  @Override
  public String name() {
    return "delay";
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    return new Check(
        settings,
        name(),
        RetardedStretch.overloadOf(settings, step, plan),
        "cycles",
        Limit.read(settings, plan, value -> value.quantity(Dimension.CYCLES)),
        evidence -> measure(RetardedStretch.after(evidence)));
  }

  private static Measurement measure(RetardedStretch stretch) {
    CrackEvidence crack = stretch.crack();
    double from = stretch.start().crack();
    double to = stretch.end().crack();
    ToDoubleFunction<GrowthLaw> unretarded =
        law -> law.under(crack.history().withoutOverloads()).cycles(from, to);
    double taken = stretch.end().cycles() - stretch.start().cycles();
    long points = crack.points().stream().filter(point -> stretch.covers(point.crack())).count();
    return Measurement.of(
        taken - unretarded.applyAsDouble(stretch.baseline().law()),
        Math.hypot(
            stretch.baseline().uncertainty(unretarded),
            2 * stretch.baseline().scatter() * taken / Math.sqrt((double) Math.max(1, points))),
        crack.predicted().delay(from, to),
        stretch.describe());
  }
}
