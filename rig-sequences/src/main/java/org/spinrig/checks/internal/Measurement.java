package org.spinrig.checks.internal;

/**
 * What a check measured: the range that the value covered, which is often a single number.
 *
 * @param uncertainty expanded, for about 95 % coverage
 */
record Measurement(
    double lowest, double highest, double uncertainty, double predicted, String note) {
  static Measurement of(double value, double uncertainty, double predicted, String note) {
    return new Measurement(value, value, uncertainty, predicted, note);
  }

  Measurement scaled(double factor, double offset) {
    return new Measurement(
        lowest * factor + offset,
        highest * factor + offset,
        uncertainty * factor,
        predicted * factor + offset,
        note);
  }

  /** True if the value was not reached, so that only a floor under it is known. */
  boolean isOnlyAFloor() {
    return Double.isFinite(lowest) && highest == Double.POSITIVE_INFINITY;
  }
}
