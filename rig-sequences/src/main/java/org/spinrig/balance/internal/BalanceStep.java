package org.spinrig.balance.internal;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.spinrig.balancing.internal.CorrectionPlane;
import org.spinrig.balancing.internal.Rotor;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.Settling;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/** {@code balance}: guides a whole job, from the slow roll to the run that verifies it. */
public final class BalanceStep implements StepKind {
  private static final double FASTEST_ROLL = 0.2;

  @Override
  public String name() {
    return "balance";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings =
        value
            .section()
            .allow(
                "speed",
                "slow_roll",
                "rate",
                "method",
                "trial_weights",
                "rotor",
                "planes",
                "probes",
                "influence",
                "trims",
                "name");
    if (planner.speed() != 0) {
      throw value.error("a balance starts at rest, but the rotor turns here; put a stop before it");
    }
    Rotor.speeds(settings.get("speed"));
    List<Double> speeds =
        settings.get("speed").oneOrMore().stream()
            .map(planner::allowedSpeed)
            .distinct()
            .sorted()
            .toList();
    double slowRoll =
        settings
            .find("slow_roll")
            .map(given -> Settling.slowRoll(given, planner))
            .orElse(Double.NaN);
    if (slowRoll > FASTEST_ROLL * speeds.get(0)) {
      throw settings
          .get("slow_roll")
          .error(
              "must be at most a fifth of the balancing speed, or unbalance would be taken for"
                  + " runout");
    }
    double rate =
        settings.positive(
            "rate",
            Dimension.ACCELERATION,
            Math.min(planner.stand().limits().acceleration(), Collections.max(speeds) / 5));
    planner.requireAllowedRate(settings.find("rate").orElse(value), rate);
    BalancePlan plan = BalancePlan.read(value, planner, speeds);
    planner.comeToRest();
    int runs = 1 + plan.trials().size();
    return new StepKind.Action(
        "balance in "
            + (plan.planes().size() == 1 ? "plane " : "planes ")
            + plan.planes().stream().map(CorrectionPlane::name).collect(Collectors.joining(" and "))
            + " at "
            + speeds.stream().map(Speeds::text).collect(Collectors.joining(" and "))
            + (plan.trials().isEmpty() ? ", with stored coefficients" : ", with trial weights")
            + ", and verify",
        runs * (Collections.max(speeds) / rate + 3 * Settling.LEAST_BLOCK_SECONDS * speeds.size()),
        speeds,
        RotorControl.doing(
            new Procedure(plan, speeds, slowRoll, rate, settings.integer("trims", 0, 10, 0))));
  }
}
