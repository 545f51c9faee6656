package org.spinrig.checks.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.spinrig.evidence.internal.StepEvidence;
import org.spinrig.input.internal.Section;
import org.spinrig.orders.internal.Vectors;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.runs.internal.Setpoints;
import org.spinrig.stand.internal.Plane;

/** {@code transient_peak}: the furthest that a plane gets from its rest position in a step. */
public final class TransientPeakCheck implements CheckKind {
  @Override
  public String name() {
    return "transient_peak";
  }

  @Override
  public List<String> keys() {
    return Check.keysWithLimit("plane");
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    Target target = Target.read(settings.get("plane"), plan);
    Plane plane = target.plane();
    Limit limit = Limit.read(settings, plan, Target::micrometres);
    Check.requireTurning(settings, step);
    if (limit.needsPrediction() && !plane.isPair()) {
      throw settings
          .get("within")
          .error("the model predicts the orbit's radius, which takes two probes in the plane");
    }
    return new Check(
        settings,
        target.name() + " peak radius",
        step,
        "um",
        limit,
        evidence -> {
          target.requireAlive(evidence);
          Target.requireSpeedKept(evidence);
          double peak = evidence.run().envelope().largest(plane, evidence.from(), evidence.to());
          // A peak may come before the first whole turn, so runout cannot be taken off it.
          double runout =
              evidence
                  .runout()
                  .map(
                      roll ->
                          IntStream.rangeClosed(1, Vectors.ORDERS)
                              .mapToDouble(order -> target.amplitude(roll, order))
                              .sum())
                  .orElse(0.0);
          double uncertainty =
              Math.hypot(plane.accuracy() * peak, runout) + evidence.restNoise(plane);
          return Measurement.of(
              peak,
              uncertainty,
              predicted(evidence, plane),
              evidence.runout().isPresent() ? "" : "runout included");
        });
  }

  /** The model driven by the run's own setpoints, from the last start. */
  private static double predicted(StepEvidence step, Plane plane) {
    Setpoints setpoints = step.run().setpoints();
    double start = setpoints.lastStart(step.from());
    return step.run()
        .plan()
        .model()
        .filter(model -> plane.isPair())
        .map(
            model ->
                model
                    .transientPeaks(
                        time -> setpoints.at(Math.min(start + time, step.to() - 1e-6)),
                        step.from() - start,
                        step.to() - start)
                    .get(plane.name()))
        .map(peak -> peak.radius() * 1e6)
        .orElse(Double.NaN);
  }
}
