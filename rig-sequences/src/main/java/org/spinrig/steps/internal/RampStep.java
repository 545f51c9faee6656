package org.spinrig.steps.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/**
 * {@code ramp}: moves the setpoint to a speed, over a time or at a rate, or until a condition
 * holds.
 */
public final class RampStep implements StepKind {
  @Override
  public String name() {
    return "ramp";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings = value.section().allow("to", "over", "rate", "shape", "until", "name");
    double to = planner.allowedSpeed(settings.get("to"));
    boolean sine =
        settings
            .find("shape")
            .map(shape -> shape.word("shape", List.of("linear", "sine")).equals("sine"))
            .orElse(false);
    Value pace = settings.oneOf("over", "rate");
    DoubleUnaryOperator duration = duration(pace, to, sine, planner);
    Optional<Condition> until =
        settings
            .find("until")
            .map(
                condition ->
                    Condition.read(condition.section().allow(Condition.SUBJECTS), planner));
    double least = until.isPresent() ? 0 : leastTime(duration, to, planner);
    planner.arriveAt(until.isPresent() ? Double.NaN : to);
    String description =
        (sine ? "sine" : "linear")
            + " ramp to "
            + Speeds.text(to)
            + (pace.key().equals("over") ? " over " : " at ")
            + pace.text()
            + until.map(condition -> ", or until " + condition.description()).orElse("");
    return new StepKind.Action(
        description,
        least,
        RotorControl.doing(
            control -> {
              control.takeLargestRadii();
              control.ramp(
                  to,
                  duration.applyAsDouble(control.setpoint()),
                  sine,
                  () -> until.filter(condition -> condition.holds().test(control)).isPresent());
            }));
  }

  /**
   * The ramp's time from any starting speed, as a plan does not always know that speed. A rate is
   * that of the steepest part.
   */
  static DoubleUnaryOperator duration(Value pace, double to, boolean sine, Planner planner) {
    DoubleUnaryOperator steepChange = from -> Math.abs(to - from) * (sine ? Math.PI / 2 : 1);
    boolean timed = pace.key().equals("over");
    double least = timed ? pace.positive(Dimension.TIME) : 0;
    double rate =
        timed ? planner.stand().limits().acceleration() : pace.positive(Dimension.ACCELERATION);
    planner.requireAllowedRate(
        pace, timed ? steepChange.applyAsDouble(planner.speed()) / least : rate);
    return from -> Math.max(least, steepChange.applyAsDouble(from) / rate);
  }

  static double leastTime(DoubleUnaryOperator duration, double to, Planner planner) {
    return duration.applyAsDouble(Double.isNaN(planner.speed()) ? to : planner.speed());
  }
}
