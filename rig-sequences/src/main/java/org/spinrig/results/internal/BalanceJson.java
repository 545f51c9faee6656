package org.spinrig.results.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.spinrig.balance.internal.Balanced;
import org.spinrig.balance.internal.JobReader;
import org.spinrig.balancing.internal.CorrectionPlane;
import org.spinrig.balancing.internal.Job;
import org.spinrig.balancing.internal.Phasors;
import org.spinrig.balancing.internal.Point;
import org.spinrig.balancing.internal.Run;
import org.spinrig.balancing.internal.Solution;
import org.spinrig.balancing.internal.Tolerance;
import org.spinrig.balancing.internal.UnbalanceKind;
import org.spinrig.json.internal.Json;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.units.internal.Speeds;

/** A solved balancing job as JSON. docs/balancing.md lists the keys. */
public final class BalanceJson {
  private BalanceJson() {}

  public static ObjectNode of(JobReader.Read read, Solution solution) {
    return Json.object()
        .put("format", 1)
        .put("verdict", verdict(solution).orElse(null))
        .put("simulated", read.simulated())
        .put("serial", read.serial().isEmpty() ? null : read.serial())
        .setAll(of(solution));
  }

  /** Only a run that measured a correction is judged: before that, the job is to find one. */
  public static Optional<String> verdict(Solution solution) {
    return solution
        .tolerance()
        .filter(known -> solution.job().verification().isPresent())
        .map(Tolerance::verdict);
  }

  static ObjectNode of(Balanced balanced) {
    ObjectNode json = Json.object().put("step", balanced.step().step().name());
    ArrayNode fitted = json.putArray("fitted");
    balanced.fittings().stream()
        .filter(fitting -> fitting.next() == Run.Role.CORRECTED)
        .flatMap(fitting -> fitting.on().stream())
        .forEach(weight -> fitted.add(RunJournal.json(weight)));
    return json.setAll(of(balanced.solution()));
  }

  private static ObjectNode of(Solution solution) {
    Job job = solution.job();
    ObjectNode json = Json.object().put("method", job.method().word());
    json.putArray("corrections")
        .addAll(solution.corrections().stream().map(BalanceJson::of).toList());
    ArrayNode residual = json.putArray("residual");
    Complex[] left = solution.estimate().residual();
    for (int i = 0; i < left.length; i++) {
      int index = i;
      Point point = job.points().get(i);
      residual
          .addObject()
          .put("probe", point.probe())
          .put("speed_rpm", Speeds.rpm(point.speed()))
          .put("unit", point.unit().name())
          .put("amplitude", left[i].norm())
          .put(
              "phase_deg",
              job.method() == Job.Method.FOUR_RUN ? Double.NaN : Phasors.degrees(left[i]))
          .put("first_amplitude", job.net(job.runs().get(0))[i].norm())
          .put(
              "verified_amplitude",
              job.verification().map(run -> job.net(run)[index].norm()).orElse(Double.NaN))
          .put("misfit", solution.estimate().misfit()[i]);
    }
    boolean oneUnit = job.points().stream().map(Point::unit).distinct().count() == 1;
    json.put("residual_max", oneUnit ? Phasors.largest(left) : Double.NaN)
        .put("residual_rms", oneUnit ? Phasors.rms(left) : Double.NaN)
        .put("reduction_percent", 100 * solution.reduction())
        .put("kind", solution.kind().map(UnbalanceKind::word).orElse(null));
    ArrayNode found = json.putArray("unbalance");
    for (int i = 0; i < job.planes().size(); i++) {
      Complex own = solution.estimate().found()[i];
      found.add(
          vector(own)
              .put("plane", job.planes().get(i).name())
              .put("unbalance_g_mm", 1e3 * own.norm() * job.planes().get(i).radius()));
    }
    json.set("grade", solution.tolerance().map(BalanceJson::of).orElse(null));
    json.set("advice", Json.tree(solution.advice()));
    return json.set("warnings", Json.tree(solution.warnings()));
  }

  private static ObjectNode of(Solution.Correction each) {
    CorrectionPlane plane = each.plane();
    ObjectNode json =
        Json.object()
            .put("plane", plane.name())
            .put("mass_g", each.vector().norm())
            .put("angle_deg", each.degrees())
            .put("remove_at_deg", (each.degrees() + 180) % 360)
            .put("uncertainty_g", each.uncertainty())
            .put("angle_uncertainty_deg", each.angleUncertainty())
            .put("radius_mm", 1e3 * plane.radius())
            .put("unbalance_g_mm", 1e3 * plane.radius() * each.vector().norm());
    json.putArray("pieces")
        .addAll(
            each.vector().isNaN()
                ? List.of()
                : plane.pieces(each.vector()).stream().map(RunJournal::json).toList());
    json.set("with_trials_on", each.withTrialsOn().map(BalanceJson::vector).orElse(null));
    return json.set("combined", each.combined().map(BalanceJson::vector).orElse(null));
  }

  private static ObjectNode of(Tolerance tolerance) {
    ObjectNode json =
        Json.object()
            .put("verdict", tolerance.verdict())
            .put("required_mm_s", tolerance.grade())
            .put("achieved_mm_s", tolerance.achieved())
            .put("uncertainty_mm_s", tolerance.uncertainty());
    ArrayNode planes = json.putArray("planes");
    tolerance
        .shares()
        .forEach(
            share ->
                planes
                    .addObject()
                    .put("plane", share.plane())
                    .put("unbalance_g_mm", share.unbalance())
                    .put("permitted_g_mm", share.permitted()));
    return json;
  }

  private static ObjectNode vector(Complex grams) {
    return Json.object().put("mass_g", grams.norm()).put("angle_deg", Phasors.degrees(grams));
  }
}
