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
}
