package org.spinrig.steps.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** {@code ramp}: moves the setpoint to a speed, over a time or at a rate. */
public final class RampStep implements StepKind {
  @Override
  public String name() {
    return "ramp";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings = value.section().allow("to", "over", "rate", "shape", "name");
    double to = planner.allowedSpeed(settings.get("to"));
    boolean sine =
        settings
            .find("shape")
            .map(shape -> shape.choice("shape", List.of("linear", "sine")).equals("sine"))
            .orElse(false);
    double duration = duration(settings.oneOf("over", "rate"), to, sine, planner);
    planner.arriveAt(to);
    String description =
        (sine ? "sine" : "linear")
            + " ramp to "
            + Speeds.text(to)
            + " over "
            + Figures.of(duration, "s");
    return new StepKind.Action(description, duration, control -> control.ramp(to, duration, sine));
  }

  /** A rate is that of the ramp's steepest part. */
  static double duration(Value pace, double to, boolean sine, Planner planner) {
    double steepChange = Math.abs(to - planner.speed()) * (sine ? Math.PI / 2 : 1);
    double duration =
        pace.key().equals("over")
            ? pace.positive(Dimension.TIME)
            : steepChange / pace.positive(Dimension.ACCELERATION);
    planner.requireAllowedRate(pace, steepChange / duration);
    return duration;
  }
}
