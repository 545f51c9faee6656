package org.spinrig.checks.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinrig.evidence.internal.CrackEvidence;
import org.spinrig.evidence.internal.StepEvidence;
import org.spinrig.fatigue.internal.CrackPoint;
import org.spinrig.fatigue.internal.Growth;
import org.spinrig.fatigue.internal.GrowthFit;
import org.spinrig.fatigue.internal.LoadHistory;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.fitting.internal.Unfittable;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.runs.internal.CrackLog;

/**
 * The growth that follows one overload: to the far edge of its plastic zone, or to the next
 * overload.
 */
record RetardedStretch(CrackEvidence crack, CrackPoint start, CrackPoint end, GrowthFit baseline) {

  /** The overload that a check names, or the only one. */
  static Step overloadOf(Section settings, Step step, Plan plan) {
    List<Step> all = plan.steps().stream().filter(each -> each.kind().equals("overload")).toList();
    if (all.contains(step) || (all.size() == 1 && step.equals(Step.WHOLE_RUN))) {
      return all.contains(step) ? step : all.get(0);
    }
    throw settings.error(
        all.isEmpty()
            ? "no step is an overload, so there is nothing to measure"
            : "'in' must name an overload step: "
                + all.stream().map(Step::name).collect(Collectors.joining(", ")));
  }

  static RetardedStretch after(StepEvidence step) {
    CrackEvidence crack = step.run().crack().orElseThrow();
    List<CrackLog.Overload> overloads = crack.log().overloads();
    CrackLog.Overload own =
        overloads.stream()
            .filter(each -> each.step().equals(step.step().name()))
            .findFirst()
            .orElseThrow(() -> new Unmeasurable("the overload was not applied"));
    Growth.Zone zone =
        crack.predicted().zoneOf(new LoadHistory.Overload(own.at().crack(), own.reached()));
    Optional<CrackPoint> next =
        overloads.stream().skip(overloads.indexOf(own) + 1L).map(CrackLog.Overload::at).findFirst();
    CrackPoint end =
        Stream.concat(
                crack.points().stream().filter(point -> point.crack() >= zone.reach()),
                next.stream())
            .min(Comparator.comparingDouble(CrackPoint::cycles))
            .orElse(crack.last());
    if (end.cycles() <= own.at().cycles() || (next.isEmpty() && end.crack() < zone.end())) {
      throw new Unmeasurable(
          "the crack was not grown to "
              + Plate.millimetres(zone.end())
              + ", where retardation should end");
    }
    List<Growth.Zone> zones = crack.predicted().zones();
    BiPredicate<Double, Double> unretarded =
        (from, to) -> zones.stream().allMatch(each -> to <= each.start() || from >= each.reach());
    try {
      return new RetardedStretch(
          crack,
          own.at(),
          end,
          new GrowthFit(
              crack.design(),
              crack.history().withoutOverloads(),
              crack.points(),
              GrowthFit.PARIS,
              unretarded));
    } catch (Unfittable e) {
      throw new Unmeasurable(
          "too little growth lies outside the overloads' zones to give the specimen's own rate");
    }
  }

  boolean covers(double length) {
    return length > start.crack() && length <= end.crack();
  }

  String describe() {
    return "from " + Plate.millimetres(start.crack()) + " to " + Plate.millimetres(end.crack());
  }
}
