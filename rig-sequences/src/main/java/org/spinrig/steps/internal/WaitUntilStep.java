package org.spinrig.steps.internal;

import java.util.stream.Stream;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** {@code wait_until}: waits for a measured condition, and aborts the run if it does not come. */
public final class WaitUntilStep implements StepKind {
  @Override
  public String name() {
    return "wait_until";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings =
        value
            .section()
            .allow(
                Stream.concat(Condition.SUBJECTS.stream(), Stream.of("for", "timeout", "name"))
                    .toList());
    Condition condition = Condition.read(settings, planner);
    double timeout = settings.get("timeout").positive(Dimension.TIME);
    double lasting = settings.nonNegative("for", Dimension.TIME, 0);
    if (lasting >= timeout) {
      throw settings.get("for").error("must be shorter than the timeout");
    }
    return new StepKind.Action(
        "wait up to " + Figures.of(timeout, "s") + " until " + condition.description(),
        lasting,
        RotorControl.doing(
            control -> {
              double start = control.time();
              double failedAt = start;
              control.takeLargestRadii();
              while (control.time() - start < timeout) {
                control.pause(Condition.INTERVAL);
                if (!condition.holds().test(control)) {
                  failedAt = control.time();
                } else if (control.time() - failedAt >= lasting) {
                  return;
                }
              }
              throw control.abort(
                  "timed out after "
                      + Figures.of(timeout, "s")
                      + " waiting until "
                      + condition.description());
            }));
  }
}
