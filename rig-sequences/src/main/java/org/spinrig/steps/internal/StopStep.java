package org.spinrig.steps.internal;

import java.util.function.DoubleUnaryOperator;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.stand.internal.Stand;

/**
 * {@code stop}: brings the rotor to a confirmed rest, on the drive's own ramp unless given one. A
 * frame is unloaded.
 */
public final class StopStep implements StepKind {
  @Override
  public String name() {
    return "stop";
  }

  @Override
  public boolean suits(Stand stand) {
    return true;
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings =
        planner.stand().frame().isPresent()
            ? value.section().allow("name")
            : value.section().allow("over", "rate", "name");
    boolean ramped = settings.has("over") || settings.has("rate");
    DoubleUnaryOperator duration =
        ramped ? RampStep.duration(settings.oneOf("over", "rate"), 0, false, planner) : from -> 0;
    double least = RampStep.leastTime(duration, 0, planner);
    planner.comeToRest();
    return new StepKind.Action(
        (ramped ? "ramp down, stop" : "stop") + ", and confirm rest",
        least,
        control -> {
          if (ramped && control instanceof RotorControl rotor) {
            rotor.ramp(0, duration.applyAsDouble(rotor.setpoint()));
          }
          control.comeToRest();
        });
  }
}
