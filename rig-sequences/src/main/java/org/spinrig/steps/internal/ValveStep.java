package org.spinrig.steps.internal;

import java.util.LinkedHashMap;
import java.util.stream.Collectors;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.stand.internal.Pneumatics;
import org.spinrig.stand.internal.ValveSpec;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/**
 * {@code valve}: switches a solenoid, or sets or ramps a pressure. On the turbine it opens the
 * speed loop.
 */
public final class ValveStep implements StepKind {
  @Override
  public String name() {
    return "valve";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings = value.section().allow("set", "to", "over", "name");
    Pneumatics air =
        planner.stand().air().orElseThrow(() -> value.error("this stand has no valves"));
    ValveSpec valve =
        settings
            .get("set")
            .lookUp(
                "valve",
                air.valves().stream()
                    .collect(
                        Collectors.toMap(
                            ValveSpec::name, each -> each, (a, b) -> a, LinkedHashMap::new)));
    if (valve.equals(air.shutOff())) {
      throw settings
          .get("set")
          .error(
              "the shut-off opens with the turbine and closes with a stop; a sequence cannot set"
                  + " it");
    }
    double level = valve.level(settings.get("to"));
    if (valve.isSolenoid()) {
      settings.allow("set", "to", "name");
      if (level == 0
          && !planner.isAtRest()
          && (valve.isAlwaysNeeded() || planner.speed() < valve.below().orElse(0))) {
        throw settings
            .get("to")
            .error(
                "the rotor needs this air while it turns at this speed; put a stop before this"
                    + " step");
      }
    }
    double duration = settings.positive("over", Dimension.TIME, 0);
    if (valve.equals(air.turbine())) {
      planner.arriveAt(Double.NaN);
    }
    String description =
        "set "
            + valve.name()
            + " to "
            + settings.get("to").text()
            + (duration > 0 ? " over " + Figures.of(duration, "s") : "");
    return new StepKind.Action(
        description,
        duration,
        RotorControl.doing(control -> control.moveValve(valve, level, duration)));
  }
}
