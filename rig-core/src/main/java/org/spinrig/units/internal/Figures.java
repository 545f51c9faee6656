package org.spinrig.units.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Figures {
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
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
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
