package org.spinrig.results.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.spinrig.checks.internal.CheckResult;
import org.spinrig.checks.internal.Verdict;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.models.internal.Model;

/** A file's findings. With a model there are checks, and so a verdict. */
public record JudgedFile(
    String name,
    boolean simulated,
    Findings findings,
    Optional<Model> model,
    List<CheckResult> checks) {
  /** Empty if nothing was judged. */
  public String verdict() {
    return checks.isEmpty() ? "" : worst().word();
  }

  public String reason() {
    return checks.isEmpty()
        ? findings.resonances().isEmpty() ? "No resonance found." : ""
        : JudgedRun.tally(checks, worst());
  }

  public int exitCode() {
    return ExitCodes.of(worst());
  }

  public List<Table> tables() {
    return List.of(
        Tables.checks(checks),
        Tables.speed(findings),
        Tables.legs(findings),
        Tables.channels(findings),
        Tables.whirls(findings),
        Tables.resonances(findings));
  }

  private Verdict worst() {
    return checks.stream()
        .map(CheckResult::verdict)
        .max(Comparator.naturalOrder())
        .orElse(Verdict.PASS);
  }
}
