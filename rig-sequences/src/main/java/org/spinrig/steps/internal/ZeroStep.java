package org.spinrig.steps.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plan.internal.Control;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.plan.internal.Window;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/** {@code zero}: measures the gaps at rest and, at a slow roll, the runout. It ends at rest. */
public final class ZeroStep implements StepKind {
  /** At this share of the first mode, the rotor's own motion is already 4 % of its eccentricity. */
  private static final double FASTEST_ROLL = 0.2;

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
      return new StepKind.Action("measure the gaps at rest", 0.5, ZeroStep::gaps);
    }
    Value given = settings.get("slow_roll");
    given.positive(Dimension.SPEED);
    double speed = planner.allowedSpeed(given);
    double fastest =
        planner.model().stream()
                .flatMap(model -> model.modeFrequencies().stream())
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY)
            * Speeds.TURN
            * FASTEST_ROLL;
    if (speed > fastest) {
      throw given.error(
          "must be at most "
              + Speeds.text(fastest)
              + ", a fifth of the first mode, or vibration would be taken for runout");
    }
    int turns = settings.integer("turns", 1, 1000, 2);
    double rampTime = Math.max(2, speed / planner.stand().limits().acceleration());
    return new StepKind.Action(
        "measure the gaps at rest, and the runout over "
            + turns
            + " turns at "
            + Speeds.text(speed),
        2 * rampTime + turns * Speeds.TURN / speed,
        control -> {
          gaps(control);
          control.ramp(speed, rampTime);
          runout(control, turns, (turns + 8) * Speeds.TURN / speed + 5);
          control.ramp(0, rampTime);
          control.comeToRest();
        });
  }

  private static void gaps(Control control) {
    control.comeToRest();
    control.measureGaps();
  }

  private static void runout(Control control, int turns, double patience) {
    double start = control.time();
    List<Reading> readings = List.of();
    while (readings.stream().mapToInt(Reading::turns).sum() < turns) {
      if (control.time() - start > patience) {
        throw control.abort("the slow roll gave no whole turns; check the keyphasor");
      }
      control.pause(0.1);
      readings = control.readingsSince(start);
    }
    control.mark(
        new Window(
            Window.Kind.RUNOUT,
            readings.get(0).start(),
            readings.get(readings.size() - 1).end(),
            true));
  }
}
