package org.spinrig.steps.internal;

import java.util.stream.Collectors;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.stand.internal.Limits;
import org.spinrig.units.internal.Speeds;

/**
 * {@code limits}: tightens the trips for the stage that follows. What it leaves out is the stand's
 * own again.
 */
public final class LimitsStep implements StepKind {
  @Override
  public String name() {
    return "limits";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings =
        value
            .section()
            .allow("speed", "displacement", "whirl", "whirl_doubling", "name")
            .without("name");
    Limits limits =
        planner.stand().limits().tightenedBy(settings, planner.stand().whirl().isPresent());
    if (planner.speed() > limits.speed()) {
      throw settings
          .get("speed")
          .error(
              "the rotor is at "
                  + Speeds.text(planner.speed())
                  + " here, so this would trip at once");
    }
    planner.enterStage(limits);
    String named =
        settings.values().stream()
            .map(limit -> limit.key() + " " + limit.text())
            .collect(Collectors.joining(", "));
    return new StepKind.Action(
        named.isEmpty() ? "go back to the stand's limits" : "trip at " + named,
        0,
        RotorControl.doing(control -> control.limit(limits)));
  }
}
