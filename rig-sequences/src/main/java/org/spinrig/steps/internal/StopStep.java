package org.spinrig.steps.internal;

import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.units.internal.Figures;

/** {@code stop}: brings the rotor to a confirmed rest, on the drive's own ramp unless given one. */
public final class StopStep implements StepKind {
  @Override
  public String name() {
    return "stop";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings = value.section().allow("over", "rate", "name");
    boolean ramped = settings.has("over") || settings.has("rate");
    double duration =
        ramped ? RampStep.duration(settings.oneOf("over", "rate"), 0, false, planner) : 0;
    planner.arriveAt(0);
    return new StepKind.Action(
        (ramped ? "stop over " + Figures.of(duration, "s") : "stop") + ", and confirm rest",
        duration,
        control -> {
          if (ramped) {
            control.ramp(0, duration, false);
          }
          control.comeToRest();
        });
  }
}
