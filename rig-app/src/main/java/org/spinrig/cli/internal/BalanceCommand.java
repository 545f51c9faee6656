package org.spinrig.cli.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spinrig.balance.internal.JobReader;
import org.spinrig.balancing.internal.Balancer;
import org.spinrig.balancing.internal.Solution;
import org.spinrig.bench.internal.ThisStation;
import org.spinrig.input.internal.YamlFile;
import org.spinrig.report.internal.Certificate;
import org.spinrig.results.internal.BalanceJson;
import org.spinrig.results.internal.BalanceTables;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.runs.internal.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "balance",
    description = "Find correction weights, from typed readings or stored runs.")
final class BalanceCommand implements Callable<Integer> {
  @Parameters(paramLabel = "JOB", description = "The job file.")
  private Path job = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write a certificate and the coefficients into this new folder.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Override
  public Integer call() {
    if (out != null) {
      RunFolder.requireVacant(out);
    }
    YamlFile file = YamlFile.read(job);
    JobReader.Read read = JobReader.read(file);
    Solution solution = Balancer.solve(read.job());
    Optional<String> verdict = BalanceJson.verdict(solution);
    if (out != null) {
      Certificate.write(read, solution, file.bytes(), ThisStation.software(), out);
    }
    if (json) {
      Terminal.json(BalanceJson.of(read, solution));
    } else {
      BalanceTables.of(solution).forEach(table -> Terminal.show(Terminal.OUT, table));
      Terminal.OUT.println(
          "Angles count from the keyphasor's mark, against rotation. ± gives about 95 % coverage.");
      if (verdict.isPresent() || read.simulated()) {
        Terminal.OUT.println(
            (verdict.orElse("").toUpperCase(Locale.ROOT) + (read.simulated() ? " (SIMULATED)" : ""))
                .strip());
      }
    }
    solution.warnings().forEach(warning -> Terminal.warn("warning: " + warning));
    if (out != null) {
      Terminal.warn("Report: " + out.resolve("report.html"));
    }
    return switch (verdict.orElse("")) {
      case "fail" -> ExitCodes.FAIL;
      case "inconclusive" -> ExitCodes.INCONCLUSIVE;
      default -> ExitCodes.PASS;
    };
  }
}
