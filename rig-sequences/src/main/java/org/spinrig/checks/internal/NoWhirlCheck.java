package org.spinrig.checks.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/** {@code no_whirl}: the rotor was shown to be stable at least up to a speed. */
public final class NoWhirlCheck implements CheckKind {
  @Override
  public String name() {
    return "no_whirl";
  }

  @Override
  public List<String> keys() {
    return List.of("below");
  }

  @Override
  public boolean maySpanTheRun() {
    return true;
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    WhirlOnset.requireWatched(settings, plan);
    double speed = settings.get("below").positive(Dimension.SPEED);
    WhirlOnset.requireReached(settings.get("below"), speed, plan);
    return new Check(
        settings,
        "whirl-free speed",
        step,
        "rpm",
        Limit.atLeast(Speeds.rpm(speed)),
        evidence -> WhirlOnset.measure(evidence).scaled(1 / Speeds.RPM, 0));
  }
}
