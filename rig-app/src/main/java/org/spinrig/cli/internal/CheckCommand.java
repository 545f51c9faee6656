package org.spinrig.cli.internal;

import java.util.List;
import java.util.concurrent.Callable;
import org.spinrig.plan.internal.Plan;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.Table;
import org.spinrig.results.internal.Tables;
import org.spinrig.simulation.internal.Simulation;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Validate a sequence and print its plan, touching no device.")
final class CheckCommand implements Callable<Integer> {
  @Mixin private SequenceOptions sequence = new SequenceOptions();

  @Override
  public Integer call() {
    SequenceOptions.CheckedPlan checked = sequence.read();
    Plan plan = checked.plan();
    if (plan.stand().file().root().has("simulation")) {
      Simulation.validate(plan.stand());
    }
    Terminal.OUT.println(Table.printable(plan.name() + ", on " + plan.stand().name()) + "\n");
    Terminal.show(Terminal.OUT, Tables.plan(plan));
    Terminal.show(
        Terminal.OUT,
        new Table(
            "Checks",
            List.of("Check"),
            checked.checks().stream().map(check -> List.of(check.name())).toList()));
    double seconds = plan.steps().stream().mapToDouble(step -> step.action().leastSeconds()).sum();
    Terminal.OUT.println(
        "The plan is valid. It takes at least "
            + Figures.fixed(seconds, 0)
            + " s, and reaches "
            + Speeds.text(plan.highestSpeed())
            + " of the "
            + Speeds.text(plan.stand().limits().speed())
            + " allowed.");
    return ExitCodes.PASS;
  }
}
