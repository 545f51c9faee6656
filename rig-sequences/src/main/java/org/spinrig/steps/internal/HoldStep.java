package org.spinrig.steps.internal;

import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** {@code hold}: keeps the setpoint for a time. */
public final class HoldStep implements StepKind {
  @Override
  public String name() {
    return "hold";
  }

  @Override
  public boolean suits(Stand stand) {
    return true;
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    double duration = value.section().allow("for", "name").get("for").positive(Dimension.TIME);
    return new StepKind.Action(
        "hold "
            + (Double.isNaN(planner.speed()) || planner.stand().frame().isPresent()
                ? "as it is"
                : Speeds.text(planner.speed()))
            + " for "
            + Figures.of(duration, "s"),
        duration,
        control -> control.pause(duration));
  }
}
