package org.spinrig.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.balance.internal.Balanced;
import org.spinrig.balancing.internal.CorrectionPlane;
import org.spinrig.balancing.internal.Job;
import org.spinrig.balancing.internal.Phasors;
import org.spinrig.balancing.internal.Point;
import org.spinrig.balancing.internal.Run;
import org.spinrig.balancing.internal.Solution;
import org.spinrig.balancing.internal.Tolerance;
import org.spinrig.balancing.internal.Vibration;
import org.spinrig.balancing.internal.Weight;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** A solved balancing job as tables, for the terminal and the certificate. */
public final class BalanceTables {
  private BalanceTables() {}

  public static List<Table> of(Solution solution) {
    return List.of(
        corrections(solution), vibration(solution), unbalance(solution), findings(solution));
  }

  public static List<Table> of(Balanced balanced) {
    Solution solution = balanced.solution();
    return List.of(
        new Table(
            "Weights fitted",
            List.of("Plane", "Correction made"),
            balanced.fittings().stream()
                .filter(fitting -> fitting.next() == Run.Role.CORRECTED)
                .flatMap(
                    fitting ->
                        solution.job().planes().stream()
                            .flatMap(
                                plane -> {
                                  List<Weight> own =
                                      fitting.on().stream()
                                          .filter(weight -> weight.plane().equals(plane.name()))
                                          .toList();
                                  return own.isEmpty()
                                      ? Stream.empty()
                                      : Stream.of(List.of(plane.name(), plane.instruction(own)));
                                }))
                .toList()),
        corrections(solution),
        vibration(solution),
        unbalance(solution),
        findings(solution));
  }

  private static Table corrections(Solution solution) {
    boolean trim = solution.job().verification().isPresent();
    List<List<String>> rows = new ArrayList<>();
    for (Solution.Correction each : solution.corrections()) {
      CorrectionPlane plane = each.plane();
      String angle =
          " @ "
              + Phasors.angleText(each.degrees())
              + " ± "
              + Figures.rounded(each.angleUncertainty(), 2);
      if (each.vector().isNaN()) {
        rows.add(
            List.of(plane.name(), "a small weight" + angle, "add it, or remove material opposite"));
        continue;
      }
      rows.add(
          List.of(
              plane.name(),
              Figures.of(each.vector().norm(), "g")
                  + (Double.isNaN(each.uncertainty())
                      ? ""
                      : " ± " + Figures.rounded(each.uncertainty(), 2))
                  + angle,
              (solution.job().runs().get(solution.job().runs().size() - 1).role() == Run.Role.TRIAL
                      ? "with the trial weights off, "
                      : "")
                  + plane.instruction(each.vector())));
      if (!plane.removing() && plane.holes().isEmpty() && !trim) {
        rows.add(
            List.of("", "", "or remove as much at " + Phasors.angleText(each.degrees() + 180)));
      }
      each.withTrialsOn()
          .ifPresent(
              instead ->
                  rows.add(
                      List.of(
                          "",
                          Phasors.text(instead, "g"),
                          "or, with the trial weights left on, " + plane.instruction(instead))));
      each.combined()
          .ifPresent(
              instead ->
                  rows.add(
                      List.of(
                          "",
                          Phasors.text(instead, "g"),
                          "or, in place of all that is fitted, " + plane.instruction(instead))));
    }
    return new Table(
        trim ? "A further trim" : "Correction",
        List.of("Plane", trim ? "Further trim" : "Correction", "What to do"),
        rows);
  }

  private static Table vibration(Solution solution) {
    Job job = solution.job();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < job.points().size(); i++) {
      int index = i;
      Point point = job.points().get(i);
      rows.add(
          Stream.concat(
                  Stream.of(point.label()),
                  Stream.of(Stream.of(job.runs().get(0)), job.verification().stream())
                      .flatMap(runs -> runs)
                      .map(run -> text(job, job.net(run)[index], point)))
              .collect(Collectors.toCollection(ArrayList::new)));
      rows.get(i).add(text(job, solution.estimate().residual()[i], point));
    }
    return new Table(
        "1X, less the slow roll",
        job.verification().isPresent()
            ? List.of("1X (0-pk)", "First run", "Last run", "Predicted after a trim")
            : List.of("1X (0-pk)", "First run", "Predicted residual"),
        rows);
  }

  private static Table unbalance(Solution solution) {
    Job job = solution.job();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < job.planes().size() && job.method() != Job.Method.ORBIT; i++) {
      CorrectionPlane plane = job.planes().get(i);
      Function<Complex, String> shown =
          grams ->
              plane.radius() > 0
                  ? Phasors.text(grams.multiply(1e3 * plane.radius()), "g·mm")
                  : Phasors.text(grams, "g");
      rows.add(
          List.of(
              plane.name(),
              shown.apply(solution.estimate().found()[i]),
              job.verification().isPresent()
                  ? shown.apply(solution.estimate().remaining()[i])
                  : "not measured",
              solution.tolerance().stream()
                  .flatMap(tolerance -> tolerance.shares().stream())
                  .filter(share -> share.plane().equals(plane.name()))
                  .map(share -> Figures.of(share.permitted(), "g·mm"))
                  .findFirst()
                  .orElse("-")));
    }
    return new Table(
        "Unbalance", List.of("Plane", "Unbalance as found", "As left", "Permitted"), rows);
  }

  private static Table findings(Solution solution) {
    Job job = solution.job();
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Method", job.method().word())));
    solution
        .kind()
        .ifPresent(
            kind ->
                rows.add(
                    List.of(
                        "Kind",
                        kind.word()
                            + " unbalance"
                            + (job.rotor().locates(job.planes())
                                ? ""
                                : ", if the centre of mass is midway between the planes"))));
    if (job.method() == Job.Method.FOUR_RUN) {
      rows.add(
          List.of(
              "Misfit",
              Figures.rounded(solution.estimate().misfit()[0], 2)
                  + " "
                  + job.points().get(0).unit().name()
                  + " r.m.s."));
    }
    job.verification()
        .ifPresent(
            run ->
                rows.add(
                    List.of("1X removed", Figures.fixed(100 * solution.reduction(), 1) + " %")));
    solution
        .tolerance()
        .ifPresent(tolerance -> rows.add(List.of("ISO 21940-11", grade(solution, tolerance))));
    solution.advice().forEach(line -> rows.add(List.of("Advice", line)));
    return new Table("Findings", List.of(), rows);
  }

  public static String grade(Solution solution, Tolerance tolerance) {
    return (solution.job().verification().isPresent() ? "as left, " : "as found, ")
        + "G"
        + Figures.rounded(tolerance.achieved(), 3)
        + " ± "
        + Figures.rounded(tolerance.uncertainty(), 2)
        + switch (tolerance.verdict()) {
          case "pass" -> " meets G";
          case "fail" -> " exceeds G";
          default -> " is too close to tell from G";
        }
        + Figures.of(tolerance.grade())
        + " for "
        + Figures.of(solution.job().rotor().mass(), "kg")
        + " at "
        + Speeds.text(solution.job().rotor().serviceSpeed());
  }

  /** Every reading as it was taken, with the weights that were on. */
  public static Table runs(Job job) {
    List<List<String>> rows = new ArrayList<>();
    if (!job.slowRoll().stream().allMatch(Vibration.NONE::equals)) {
      rows.add(List.of("slow roll", "", readings(job, job.slowRoll())));
    }
    job.runs()
        .forEach(
            run ->
                rows.add(
                    List.of(
                        job.nameOf(run),
                        IntStream.range(0, job.planes().size())
                            .filter(i -> run.weights()[i].norm() > 1e-9)
                            .mapToObj(
                                i ->
                                    job.planes().get(i).name()
                                        + ": "
                                        + Phasors.text(run.weights()[i], "g"))
                            .collect(Collectors.joining("; ")),
                        readings(job, run.readings()))));
    return new Table("Readings", List.of("Run", "Weights on", "1X as read (0-pk)"), rows);
  }

  private static String readings(Job job, List<Vibration> readings) {
    boolean oneSpeed = job.points().stream().map(Point::speed).distinct().count() == 1;
    return IntStream.range(0, readings.size())
        .mapToObj(
            i ->
                (oneSpeed ? job.points().get(i).probe() : job.points().get(i).label())
                    + ": "
                    + text(job, readings.get(i).vector(), job.points().get(i)))
        .collect(Collectors.joining("; "));
  }

  private static String text(Job job, Complex vector, Point point) {
    return job.method() == Job.Method.FOUR_RUN && vector.norm() >= 1e-6
        ? Figures.of(vector.norm(), point.unit().name())
        : Phasors.text(vector, point.unit().name());
  }
}
