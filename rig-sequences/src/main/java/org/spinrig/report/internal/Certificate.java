package org.spinrig.report.internal;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinrig.balance.internal.Coefficients;
import org.spinrig.balance.internal.JobReader;
import org.spinrig.balancing.internal.Solution;
import org.spinrig.json.internal.Json;
import org.spinrig.results.internal.BalanceJson;
import org.spinrig.results.internal.BalanceTables;
import org.spinrig.results.internal.Table;

/** The files of a balancing job. */
public final class Certificate {
  private Certificate() {}

  public static void write(
      JobReader.Read read, Solution solution, byte[] jobFile, String software, Path folder) {
    Reports.put(folder, "job.yaml", jobFile);
    Reports.put(folder, "result.json", Json.write(BalanceJson.of(read, solution), true) + "\n");
    putCoefficients(folder, "coefficients.yaml", solution, read.simulated());
    Optional<String> verdict = BalanceJson.verdict(solution);
    List<Table> tables = new ArrayList<>(BalanceTables.of(solution));
    tables.add(BalanceTables.runs(solution.job()));
    tables.add(
        new Table(
            "Record",
            List.of(),
            Stream.of(
                    List.of("Serial", read.serial()),
                    List.of("Operator", read.operator()),
                    List.of("Computed", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString()),
                    List.of("Software", software),
                    List.of("Signed", "_".repeat(40)))
                .filter(row -> !row.get(1).isEmpty())
                .toList()));
    String title =
        Stream.of(
                verdict.isPresent() ? "Balance certificate" : "Balancing sheet",
                read.name(),
                read.serial())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(": "));
    Reports.put(
        folder,
        "report.html",
        new Page(
                title,
                verdict.orElse(""),
                verdict.isPresent()
                    ? BalanceTables.grade(solution, solution.tolerance().orElseThrow())
                    : "This accepts no rotor: that takes a grade, and a run with the correction"
                        + " fitted. Weights' angles count from the keyphasor's mark, against"
                        + " rotation.",
                read.simulated(),
                solution.warnings(),
                tables,
                BalanceCharts.of(solution))
            .html());
  }

  static void putCoefficients(Path folder, String name, Solution solution, boolean simulated) {
    solution
        .influence()
        .ifPresent(
            influence ->
                Reports.put(folder, name, Coefficients.yaml(solution.job(), influence, simulated)));
  }
}
