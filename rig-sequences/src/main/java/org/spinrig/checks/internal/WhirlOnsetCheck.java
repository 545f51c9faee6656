package org.spinrig.checks.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/** {@code whirl_onset}: the speed at which whirl sets in. */
public final class WhirlOnsetCheck implements CheckKind {
  @Override
  public String name() {
    return "whirl_onset";
  }

  @Override
  public List<String> keys() {
    return Check.keysWithLimit();
  }

  @Override
  public boolean maySpanTheRun() {
    return true;
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    WhirlOnset.requireWatched(settings, plan);
    Limit limit = Limit.read(settings, plan, value -> Speeds.rpm(value.positive(Dimension.SPEED)));
    if (limit.needsPrediction() && plan.model().orElseThrow().whirlThreshold().isEmpty()) {
      throw settings.get("within").error("the model predicts no whirl threshold to compare with");
    }
    return new Check(
        settings,
        "whirl onset",
        step,
        "rpm",
        limit,
        evidence -> WhirlOnset.measure(evidence).scaled(1 / Speeds.RPM, 0));
  }
}
