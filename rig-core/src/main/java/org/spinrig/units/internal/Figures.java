package org.spinrig.units.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Numbers as text, the same in every locale. */
public final class Figures {
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

  private Figures() {}

  /** Four significant digits, but never fewer than the whole part has. */
  public static String of(double value) {
    return rounded(value, Math.abs(value) >= 1e4 ? (int) Math.log10(Math.abs(value)) + 1 : 4);
  }

  public static String of(double value, String unit) {
    return unit.isEmpty() || !Double.isFinite(value) ? of(value) : of(value) + " " + unit;
  }

  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return quickly(
            value, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value) + Double.MIN_NORMAL)))
        .orElseGet(() -> new BigDecimal(value).round(new MathContext(digits)))
        .stripTrailingZeros()
        .toPlainString();
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? quickly(value, decimals)
            .filter(known -> known.signum() != 0)
            .map(BigDecimal::toPlainString)
            .orElseGet(() -> String.format(Locale.ROOT, "%." + decimals + "f", value))
        : "-";
  }

  /**
   * To so many decimals, unless that takes exact arithmetic. A vectors.csv holds millions of
   * figures.
   */
  private static Optional<BigDecimal> quickly(double value, int decimals) {
    if (decimals < 0 || decimals >= POWERS_OF_TEN.length) {
      return Optional.empty();
    }
    double scaled = value * POWERS_OF_TEN[decimals];
    return Math.abs(scaled) < 1e11 && Math.abs(scaled - Math.rint(scaled)) < 0.499
        ? Optional.of(BigDecimal.valueOf(Math.round(scaled), decimals))
        : Optional.empty();
  }

  /** Micrometres become millimetres when they are many. */
  public static String readable(double value, String unit) {
    return unit.equals("um") && Math.abs(value) >= 500 ? of(value / 1e3, "mm") : of(value, unit);
  }

  /**
   * Text that starts with a number, with its decimal comma made a point. 1,500 could be either, and
   * is left.
   */
  public static String withDecimalPoint(String text) {
    return text.replaceFirst(
        "^([-+]?(?![1-9]\\d{0,2},\\d{3}(?!\\d))\\d+),(?=\\d+(?![\\d.,]))", "$1.");
  }

  public static String megabytes(double bytes) {
    return rounded(bytes / 1e6, 3) + " MB";
  }

  /** Four significant digits, with an exponent where the zeros would be many. */
  public static String compact(double value) {
    return value != 0 && Math.abs(value) < 1e-4
        ? new BigDecimal(value)
            .round(new MathContext(4))
            .stripTrailingZeros()
            .toString()
            .replace('E', 'e')
        : of(value);
  }
}
