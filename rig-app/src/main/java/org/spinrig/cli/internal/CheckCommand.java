package org.spinrig.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spinrig.plan.internal.Plan;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.Table;
import org.spinrig.results.internal.Tables;
import org.spinrig.simulation.internal.Simulation;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Validate a sequence and print its plan, touching no device.")
final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "SEQUENCE", description = "The sequence file.")
  private Path sequence = Path.of("");

  @Option(names = "--rig", paramLabel = "FILE", description = "Use this rig file instead.")
  private @Nullable Path rig;

  @Option(names = "--var", paramLabel = "NAME=VALUE", description = "Set one of its variables.")
  private List<String> variables = new ArrayList<>();

  @Override
  public Integer call() {
    CheckedPlan checked = CheckedPlan.read(sequence, rig, variables);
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
