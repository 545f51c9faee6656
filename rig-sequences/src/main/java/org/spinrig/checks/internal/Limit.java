package org.spinrig.checks.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Plan;
import org.spinrig.units.internal.Dimension;

/**
 * Fixed bounds, a band about the prediction, or both at once. An unused part is infinite or NaN.
 */
record Limit(double above, double below, double share, double margin) {
  static final List<String> KEYS = List.of("within", "above", "below");

  /** {@code quantity} reads a value in the check's own unit. */
  static Limit read(Section settings, Plan plan, ToDoubleFunction<Value> quantity) {
    if (KEYS.stream().noneMatch(settings::has)) {
      throw settings.error("a check needs a limit: 'within' of the prediction, 'above' or 'below'");
    }
    double above =
        settings.find("above").map(quantity::applyAsDouble).orElse(Double.NEGATIVE_INFINITY);
    double below =
        settings.find("below").map(quantity::applyAsDouble).orElse(Double.POSITIVE_INFINITY);
    if (above >= below) {
      throw settings
          .get("below")
          .error(
              "nothing can be both above "
                  + settings.get("above").text()
                  + " and below "
                  + settings.get("below").text());
    }
    Optional<Value> within = settings.find("within");
    if (within.isEmpty()) {
      return new Limit(above, below, Double.NaN, Double.NaN);
    }
    if (plan.model().isEmpty()) {
      throw within
          .get()
          .error("this compares with the prediction, but the sequence names no model");
    }
    return within.get().text().endsWith("%")
        ? new Limit(above, below, within.get().positive(Dimension.SHARE), 0)
        : new Limit(above, below, 0, quantity.applyAsDouble(within.get()));
  }

  static Limit atLeast(double floor) {
    return new Limit(floor, Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);
  }

  boolean needsPrediction() {
    return !Double.isNaN(share);
  }

  /**
   * A pass must clear the limits by the uncertainty, and so must a fail; between is inconclusive.
   */
  CheckResult judge(String name, String unit, Measurement found) {
    double band = share * Math.abs(found.predicted()) + margin;
    double low = needsPrediction() ? Math.max(above, found.predicted() - band) : above;
    double high = needsPrediction() ? Math.min(below, found.predicted() + band) : below;
    if (found.isOnlyAFloor()) {
      boolean passes = Double.isInfinite(high) && found.lowest() - found.uncertainty() >= low;
      Verdict bounded =
          found.lowest() - found.uncertainty() > high
              ? Verdict.FAIL
              : passes ? Verdict.PASS : Verdict.INCONCLUSIVE;
      return new CheckResult(
          name,
          bounded,
          found.lowest(),
          found.uncertainty(),
          found.predicted(),
          low,
          high,
          unit,
          found.note());
    }
    double roomBelow = found.lowest() - low;
    double roomAbove = high - found.highest();
    double room = Math.min(roomBelow, roomAbove);
    Verdict verdict = Verdict.INCONCLUSIVE;
    String note = found.note();
    if (!Double.isFinite(found.lowest() + found.highest() + found.uncertainty())) {
      note = "the measurement is not a number";
    } else if (Double.isNaN(room)) {
      note = "the model gives no prediction here";
    } else if (room >= found.uncertainty()) {
      verdict = Verdict.PASS;
    } else if (room < -found.uncertainty()) {
      verdict = Verdict.FAIL;
    } else {
      note = "closer to the limit than the uncertainty" + (note.isEmpty() ? "" : "; " + note);
    }
    return new CheckResult(
        name,
        verdict,
        roomBelow < roomAbove ? found.lowest() : found.highest(),
        found.uncertainty(),
        found.predicted(),
        low,
        high,
        unit,
        note);
  }
}
