package org.spinrig.checks.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.orders.internal.Reading;
import org.spinrig.orders.internal.Vectors;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Speeds;

/**
 * {@code amplitude}: the 1X, 2X or 3X amplitude throughout a hold, or the largest in another step.
 */
public final class AmplitudeCheck implements CheckKind {
  @Override
  public String name() {
    return "amplitude";
  }

  @Override
  public List<String> keys() {
    return Check.keysWithLimit("plane", "channel", "order");
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    Target target = Target.read(settings.oneOf("plane", "channel"), plan);
    int order = settings.integer("order", 1, Vectors.ORDERS, 1);
    Limit limit = Limit.read(settings, plan, Target::micrometres);
    Check.requireTurning(settings, step);
    boolean steady = Target.isSteady(step);
    boolean predictable = order == 1 && (steady || step.kind().equals("sweep"));
    if (limit.needsPrediction() && !predictable) {
      throw settings
          .get("within")
          .error(
              "the model predicts only the steady 1X, in a hold or a sweep; use 'below', or check"
                  + " the transient_peak");
    }
    return new Check(
        settings,
        target.name() + " " + order + "X amplitude (0-pk)",
        step,
        "um",
        limit,
        evidence -> {
          List<Reading> blocks = target.blocks(evidence);
          Reading largest =
              Collections.max(
                  blocks, Comparator.comparingDouble(block -> target.amplitude(block, order)));
          double highest = target.amplitude(largest, order);
          double lowest =
              steady
                  ? blocks.stream()
                      .mapToDouble(block -> target.amplitude(block, order))
                      .min()
                      .orElseThrow()
                  : highest;
          List<Reading> points = steady ? List.of(Reading.mean(blocks)) : blocks;
          double predicted =
              predictable
                  ? points.stream()
                      .mapToDouble(point -> target.predicted(plan, point.speed()))
                      .max()
                      .orElseThrow()
                  : Double.NaN;
          String note =
              "at "
                  + Speeds.text(largest.speed())
                  + (evidence.runout().isPresent() && target.plane().hasPhase()
                      ? ""
                      : ", runout included");
          return new Measurement(
              lowest, highest, target.uncertainty(evidence, largest, order), predicted, note);
        });
  }
}
