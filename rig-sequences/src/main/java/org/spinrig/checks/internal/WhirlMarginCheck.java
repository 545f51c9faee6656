package org.spinrig.checks.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/** {@code whirl_margin}: how far the onset of whirl lies above the service speed. */
public final class WhirlMarginCheck implements CheckKind {
  @Override
  public String name() {
    return "whirl_margin";
  }

  @Override
  public List<String> keys() {
    return List.of("service", "above");
  }

  @Override
  public boolean maySpanTheRun() {
    return true;
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    WhirlOnset.requireWatched(settings, plan);
    double service = settings.get("service").positive(Dimension.SPEED);
    double margin = settings.get("above").nonNegative(Dimension.SHARE);
    WhirlOnset.requireReached(settings.get("above"), service * (1 + margin), plan);
    return new Check(
        settings,
        "whirl margin over " + Speeds.text(service),
        step,
        "%",
        Limit.atLeast(100 * margin),
        evidence -> WhirlOnset.measure(evidence).scaled(100 / service, -100));
  }
}
