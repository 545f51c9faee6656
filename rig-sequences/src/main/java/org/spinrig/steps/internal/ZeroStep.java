package org.spinrig.steps.internal;

import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.Settling;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.units.internal.Speeds;

/** {@code zero}: measures the gaps at rest and, at a slow roll, the runout. It ends at rest. */
public final class ZeroStep implements StepKind {

  @Override
  public String name() {
    return "zero";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings = value.section().allow("slow_roll", "turns", "name");
    if (planner.speed() != 0) {
      throw value.error(
          "gaps are measured at rest, but the rotor turns here; put a stop before it");
    }
    if (!settings.has("slow_roll") && !settings.has("turns")) {
      return new StepKind.Action(
          "measure the gaps at rest", 0.5, RotorControl.doing(ZeroStep::gaps));
    }
    double speed = Settling.slowRoll(settings.get("slow_roll"), planner);
    int turns = settings.integer("turns", 1, 1000, 2);
    double rampTime = Math.max(2, speed / planner.stand().limits().acceleration());
    return new StepKind.Action(
        "measure the gaps at rest, and the runout over "
            + turns
            + " turns at "
            + Speeds.text(speed),
        2 * rampTime + turns * Speeds.TURN / speed,
        RotorControl.doing(
            control -> {
              gaps(control);
              control.ramp(speed, rampTime);
              control.mark(Settling.runout(control, turns, speed));
              control.ramp(0, rampTime);
              control.comeToRest();
            }));
  }

  private static void gaps(RotorControl control) {
    control.comeToRest();
    control.measureGaps();
  }
}
