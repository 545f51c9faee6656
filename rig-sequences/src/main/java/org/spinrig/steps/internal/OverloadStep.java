package org.spinrig.steps.internal;

import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.FrameControl;
import org.spinrig.plan.internal.PlannedCrack;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.stand.internal.Loading;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** {@code overload}: one slow peak above the cycles' own. */
public final class OverloadStep implements StepKind {
  private static final double USUAL_SECONDS = 2;
  private static final double LEAST_SECONDS = 0.2;

  @Override
  public String name() {
    return "overload";
  }

  @Override
  public boolean suits(Stand stand) {
    return stand.frame().isPresent();
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings = value.section().allow("to", "over", "name");
    PlannedCrack crack = planner.crack(value);
    Value load =
        settings
            .find("to")
            .or(
                () ->
                    crack.model().history().overloads().stream()
                        .findFirst()
                        .map(
                            design ->
                                Value.ofText(value.place(), value.key(), design.load() + " N")))
            .orElseGet(() -> settings.get("to"));
    double mean = crack.loading().mean();
    double peak = crack.loading().overload(load);
    planner.requireAllowedLoad(load, peak);
    crack.overload(load, peak);
    double seconds = settings.positive("over", Dimension.TIME, USUAL_SECONDS);
    if (seconds < LEAST_SECONDS) {
      throw settings
          .get("over")
          .error("at least " + LEAST_SECONDS + " s, so that its peak is measured");
    }
    return new StepKind.Action(
        "one peak of " + Loading.text(peak) + " over " + Figures.of(seconds, "s"),
        seconds,
        FrameControl.doing(control -> control.overload(mean, peak, seconds)));
  }
}
