package org.spinrig.steps.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Speeds;

/** {@code set}: gives variables new values, or moves the setpoint as fast as the stand allows. */
public final class SetStep implements StepKind {
  @Override
  public String name() {
    return "set";
  }

  @Override
  public boolean suits(Stand stand) {
    return true;
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings = value.section().allow("speed", "variables", "name");
    Value what = settings.oneOf("speed", "variables");
    if (what.key().equals("variables")) {
      List<Value> variables = what.section().values();
      variables.forEach(planner::define);
      return new StepKind.Action(
          "set "
              + variables.stream()
                  .map(each -> "$" + each.key() + " to " + each.text())
                  .collect(Collectors.joining(", ")),
          0,
          control -> {});
    }
    double to = planner.allowedSpeed(what);
    DoubleUnaryOperator duration =
        from -> Math.abs(to - from) / planner.stand().limits().acceleration();
    double least = RampStep.leastTime(duration, to, planner);
    planner.arriveAt(to);
    return new StepKind.Action(
        "set the speed to " + Speeds.text(to),
        least,
        RotorControl.doing(
            control -> control.ramp(to, duration.applyAsDouble(control.setpoint()))));
  }
}
