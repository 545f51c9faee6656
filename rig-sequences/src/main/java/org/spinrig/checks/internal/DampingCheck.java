package org.spinrig.checks.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.units.internal.Dimension;

/** {@code damping}: a mode's fitted damping ratio. */
public final class DampingCheck implements CheckKind {
  @Override
  public String name() {
    return "damping";
  }

  @Override
  public List<String> keys() {
    return Check.keysWithLimit("mode");
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    Limit limit = Limit.read(settings, plan, DampingCheck::ratio);
    int mode = SweptMode.modeNumber(settings, step, plan);
    return new Check(
        settings,
        "mode " + mode + " damping ratio",
        step,
        "",
        limit,
        evidence -> {
          SweptMode found = SweptMode.find(evidence, mode);
          return Measurement.of(
              found.measured().dampingRatio(),
              found.measured().dampingUncertainty(),
              found.predicted().map(Resonance::dampingRatio).orElse(Double.NaN),
              found.note());
        });
  }

  private static double ratio(Value value) {
    double ratio =
        value.text().endsWith("%") ? value.positive(Dimension.SHARE) : value.positiveNumber();
    if (ratio >= 1) {
      throw value.error("a damping ratio is under 1; write 0.05 or 5 %");
    }
    return ratio;
  }
}
