package org.spinrig.checks.internal;

import java.util.List;
import org.spinrig.balance.internal.BalancePlan;
import org.spinrig.balance.internal.Balanced;
import org.spinrig.balancing.internal.Solution;
import org.spinrig.balancing.internal.Tolerance;
import org.spinrig.evidence.internal.StepEvidence;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Dimension;

/**
 * {@code balance_reduction}: the share of the 1X that a {@code balance} step was measured to
 * remove. A step whose rotor has a grade is also checked against that, unasked.
 */
public final class BalanceCheck implements CheckKind {
  @Override
  public String name() {
    return "balance_reduction";
  }

  @Override
  public List<String> keys() {
    return List.of("above");
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    if (BalancePlan.of(step).isEmpty()) {
      throw settings.get("in").error("step '" + step.name() + "' is not a balance");
    }
    return new Check(
        settings,
        "1X removed",
        step,
        "%",
        Limit.atLeast(100 * settings.get("above").positive(Dimension.SHARE)),
        evidence -> {
          Solution solution = solved(evidence);
          if (solution.job().verification().isEmpty()) {
            throw new Unmeasurable("no correction was needed, so none was made");
          }
          return Measurement.of(
              100 * solution.reduction(),
              100 * solution.reductionUncertainty(),
              Double.NaN,
              "r.m.s. over the probes");
        });
  }

  @Override
  public List<Check> implied(Plan plan) {
    return plan.steps().stream()
        .flatMap(
            step ->
                BalancePlan.of(step)
                    .map(balance -> balance.rotor().grade())
                    .filter(Double::isFinite)
                    .map(
                        grade ->
                            new Check(
                                Section.empty(),
                                "ISO 21940-11 grade",
                                step,
                                "mm/s",
                                new Limit(Double.NEGATIVE_INFINITY, grade, Double.NaN, Double.NaN),
                                BalanceCheck::grade))
                    .stream())
        .toList();
  }

  private static Measurement grade(StepEvidence evidence) {
    Tolerance found = solved(evidence).tolerance().orElseThrow();
    return Measurement.of(
        found.achieved(), found.uncertainty(), Double.NaN, "the worst plane, in the last run");
  }

  private static Solution solved(StepEvidence evidence) {
    Balanced balanced =
        Balanced.of(evidence)
            .orElseThrow(() -> new Unmeasurable("the recorded runs give no solution"));
    balanced
        .deadProbe()
        .ifPresent(
            probe -> {
              throw new Unmeasurable(
                  "probe '" + probe + "' shows nothing above its noise; is it connected?");
            });
    return balanced.solution();
  }
}
