package org.spinrig.results.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.spinrig.checks.internal.CheckResult;
import org.spinrig.evidence.internal.Envelope;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.evidence.internal.WhirlFindings;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.models.internal.Prediction;
import org.spinrig.plan.internal.Plan;
import org.spinrig.runs.internal.RunInfo;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** The tables that the terminal and the report share. */
public final class Tables {
  private Tables() {}

  public static Table checks(List<CheckResult> checks) {
    return new Table(
        "Checks",
        List.of("Check", "Measured", "Predicted", "Limit", "Verdict", "Note"),
        checks.stream()
            .map(
                check ->
                    List.of(
                        check.name(),
                        check.measuredText(),
                        check.predictedText(),
                        check.limitText(),
                        check.verdict().name(),
                        check.note()))
            .toList());
  }

  public static Table resonances(Findings findings) {
    return new Table(
        "Resonances",
        List.of("Natural frequency", "As a speed", "Damping ratio", "Largest at", "Channel"),
        findings.resonances().stream()
            .map(
                found ->
                    List.of(
                        Figures.of(found.hertz())
                            + " ± "
                            + Figures.rounded(found.hertzUncertainty(), 2)
                            + " Hz",
                        Figures.of(60 * found.hertz(), "rpm"),
                        Figures.rounded(found.dampingRatio(), 3)
                            + " ± "
                            + Figures.rounded(found.dampingUncertainty(), 2),
                        Speeds.text(found.peakSpeed()),
                        found.channel()))
            .toList());
  }

  public static Table whirls(Findings findings) {
    WhirlFindings found = findings.whirl();
    return new Table(
        "Whirl",
        List.of(
            "Whirl onset",
            "Onset from",
            "Frequency",
            "Ratio",
            "Direction",
            "Largest (0-pk)",
            "Note"),
        found.all().stream()
            .map(
                whirl ->
                    List.of(
                        Figures.of(Speeds.rpm(whirl.onsetSpeed()))
                            + " ± "
                            + Figures.rounded(Speeds.rpm(whirl.onsetUncertainty()), 2)
                            + " rpm",
                        whirl.fromGrowth() ? "growth rate" : "first rise",
                        Figures.of(whirl.hertz(), "Hz"),
                        Figures.rounded(whirl.ratio(), 3),
                        whirl.direction(),
                        Figures.of(
                            whirl.largest().amplitude(),
                            found.planes().stream()
                                .filter(plane -> plane.name().equals(whirl.first().plane()))
                                .findFirst()
                                .orElseThrow()
                                .probes()
                                .get(0)
                                .motionUnit()),
                        found.expected().contains(whirl) ? "expected under this air" : ""))
            .toList());
  }

  public static Table channels(Findings findings) {
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < findings.probes().size(); i++) {
      Channel.Probe probe = findings.probes().get(i);
      Complex mean = findings.meanVector(i);
      rows.add(
          List.of(
              probe.name(),
              Figures.of(mean.norm(), probe.unit()),
              probe.hasPhase() ? Figures.fixed(probe.lag(mean), 1) + " deg" : "unavailable"));
      Complex moved = findings.meanDisplacement(i);
      if (!moved.isNaN()) {
        rows.add(
            List.of(
                "  as displacement",
                Figures.of(moved.norm(), "um"),
                probe.hasPhase() ? Figures.fixed(probe.lag(moved), 1) + " deg" : "unavailable"));
      }
    }
    return new Table(
        "Mean over the record", List.of("Channel", "Mean 1X (0-pk)", "Phase lag"), rows);
  }

  public static Table speed(Findings findings) {
    return new Table(
        "Speed",
        List.of("Lowest speed", "Mean speed", "Highest speed", "From"),
        List.of(
            List.of(
                Speeds.text(findings.lowestSpeed()),
                Speeds.text(findings.meanSpeed()),
                Speeds.text(findings.highestSpeed()),
                findings.speedSource())));
  }

  static Table legs(Findings findings) {
    return new Table(
        "Run-ups and coast-downs",
        List.of("Leg", "Time", "Speed", "Natural frequencies"),
        findings.legs().stream()
            .filter(leg -> findings.legs().size() > 1)
            .map(
                leg ->
                    List.of(
                        leg.direction(),
                        Figures.of(findings.vectors().origin() + leg.first().start())
                            + " to "
                            + Figures.of(findings.vectors().origin() + leg.last().end(), "s"),
                        Figures.of(Speeds.rpm(leg.first().speed()))
                            + " to "
                            + Speeds.text(leg.last().speed()),
                        leg.resonances().stream()
                            .map(found -> Figures.of(found.hertz(), "Hz"))
                            .collect(Collectors.joining(", "))))
            .toList());
  }

  public static Table prediction(Prediction prediction) {
    return new Table(
        "Prediction",
        List.of(),
        prediction.rows().stream().map(row -> List.of(row.label(), row.value())).toList());
  }

  public static Table plan(Plan plan) {
    return new Table(
        "Plan",
        List.of("Step", "At least", "What it does"),
        plan.steps().stream()
            .map(
                step ->
                    List.of(
                        step.name(),
                        Figures.rounded(step.action().leastSeconds(), 3) + " s",
                        step.action().description()))
            .toList());
  }

  public static Table steps(JudgedRun run) {
    return new Table(
        "Steps",
        List.of("Step", "What it does", "Rig time", "Outcome"),
        run.evidence().plan().steps().stream()
            .map(
                step ->
                    List.of(
                        step.name(),
                        step.action().description(),
                        run.evidence()
                            .of(step)
                            .map(
                                ran ->
                                    Figures.fixed(ran.from(), 1)
                                        + " to "
                                        + Figures.fixed(ran.to(), 1)
                                        + " s")
                            .orElse("-"),
                        run.outcomeOf(step).replace('_', ' ')))
            .toList());
  }

  public static Table facts(JudgedRun run) {
    RunInfo info = run.log().info();
    Plan plan = run.evidence().plan();
    Envelope envelope = run.evidence().envelope();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Serial", info.serial());
    facts.put("Operator", info.operator());
    facts.put("Started", run.log().started());
    facts.put("Stand", plan.stand().name());
    facts.put("Station", info.station());
    facts.put("Simulated with", info.simulation());
    facts.put("Model", plan.modelFile().map(ModelFile::name).orElse(""));
    facts.put(
        "Set-up",
        plan.setup().values().stream()
            .map(value -> value.key() + "=" + value.text())
            .collect(Collectors.joining(", ")));
    facts.put("Variables given", String.join(", ", plan.overrides()));
    facts.put("Rig time", Figures.fixed(envelope.duration(), 1) + " s");
    facts.put(
        "Highest speed",
        plan.stand().frame().isPresent() ? "" : Speeds.text(run.findings().highestSpeed()));
    run.evidence()
        .crack()
        .ifPresent(
            crack ->
                facts.put(
                    "Cycles",
                    crack.log().cycles()
                        + ", to a crack of "
                        + Plate.millimetres(crack.log().lastCrack())));
    run.coning().forEach((step, coning) -> facts.put("Coning in " + step, coning));
    facts.put(
        "Scans",
        envelope.capturedScans()
            + " captured, "
            + envelope.lostScans()
            + " lost, at "
            + Figures.of(run.evidence().layout().rate(), "Hz"));
    facts.put(
        "Safe state",
        (run.log().safeStateConfirmed() ? "Confirmed: " : "NOT CONFIRMED: ")
            + run.log().safeState());
    facts.put(
        "Watchdog",
        run.log()
            .watchdog()
            .map(seconds -> seconds.isNaN() ? "NONE" : Figures.of(seconds, "s"))
            .orElse(""));
    facts.put("External fail-safe", plan.stand().failSafe().orElse(""));
    facts.put("Paused", String.join("; ", run.log().pauses()));
    facts.put(
        plan.stand().frame().isPresent() ? "Calibrated" : "Probes calibrated",
        plan.stand().calibrationDates().entrySet().stream()
            .map(probe -> probe.getKey() + ": " + probe.getValue())
            .collect(Collectors.joining(", ")));
    facts.put("Run id", info.id());
    facts.put("Software", info.software());
    return new Table(
        "Run",
        List.of(),
        facts.entrySet().stream()
            .filter(fact -> !fact.getValue().isEmpty())
            .map(fact -> List.of(fact.getKey(), fact.getValue()))
            .toList());
  }
}
