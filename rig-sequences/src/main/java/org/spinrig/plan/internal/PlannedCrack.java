package org.spinrig.plan.internal;

import org.spinrig.fatigue.internal.FatigueModel;
import org.spinrig.fatigue.internal.Growth;
import org.spinrig.fatigue.internal.LoadHistory;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.input.internal.Value;
import org.spinrig.stand.internal.Loading;

/**
 * The crack as the design model expects it after the steps so far, by which a plan is refused or
 * timed.
 */
public final class PlannedCrack {
  private final FatigueModel model;
  private LoadHistory history = LoadHistory.NONE;
  private Loading loading;
  private double length;
  private double cycles;

  PlannedCrack(FatigueModel model) {
    this.model = model;
    loading = model.loading();
    length = model.initialCrack();
  }

  public FatigueModel model() {
    return model;
  }

  public Loading loading() {
    return loading;
  }

  public double cycles() {
    return cycles;
  }

  /** Gives the cycles that it takes. */
  public double growTo(Value source, Loading next, double end) {
    if (end <= length) {
      throw source.error(
          "the crack is expected to be "
              + Plate.millimetres(length)
              + " long before this step already");
    }
    model.law().plate().require(source, next.peak(), end);
    double taken = under(next).cycles(length, end);
    length = end;
    cycles += taken;
    return taken;
  }

  public void growFor(Value source, Loading next, double count) {
    double end = under(next).crackAfter(length, count);
    if (Double.isInfinite(end)) {
      throw source.error(
          "the crack is expected to pass "
              + Plate.millimetres(model.law().plate().longestCrack())
              + " before then, which is beyond the range of the formula for K");
    }
    model.law().plate().require(source, next.peak(), end);
    length = end;
    cycles += count;
  }

  public void overload(Value source, double peak) {
    model.law().plate().require(source, peak, length);
    history = history.overloaded(length, peak);
  }

  private Growth under(Loading next) {
    loading = next;
    history = history.cycling(length, next.peak(), next.valley());
    return model.law().under(history);
  }
}
