package org.spinrig.units.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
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
    int decimals = decimalsFor(value, digits);
    long scaled = quickly(value, decimals);
    if (scaled == 0) {
      return new BigDecimal(value)
          .round(new MathContext(digits))
          .stripTrailingZeros()
          .toPlainString();
    }
    for (; decimals > 0 && scaled % 10 == 0; decimals--) {
      scaled /= 10;
    }
    return withPoint(scaled, decimals);
  }

  /** The same rounding, as a number. */
  public static double significant(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return value;
    }
    int decimals = decimalsFor(value, digits);
    return decimals >= 0 && decimals < POWERS_OF_TEN.length
        ? Math.rint(value * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals]
        : new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    long scaled = quickly(value, decimals);
    return scaled != 0 || Double.compare(value, 0) == 0
        ? withPoint(scaled, decimals)
        : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  private static int decimalsFor(double value, int digits) {
    return digits - 1 - (int) Math.floor(Math.log10(Math.abs(value) + Double.MIN_NORMAL));
  }

  /**
   * In units of the last decimal, or 0 where that takes exact arithmetic. A vectors.csv holds
   * millions of figures.
   */
  private static long quickly(double value, int decimals) {
    if (decimals < 0 || decimals >= POWERS_OF_TEN.length) {
      return 0;
    }
    double scaled = value * POWERS_OF_TEN[decimals];
    return Math.abs(scaled) < 1e11 && Math.abs(scaled - Math.rint(scaled)) < 0.499
        ? Math.round(scaled)
        : 0;
  }

  private static String withPoint(long scaled, int decimals) {
    char[] text = new char[decimals + 14];
    int at = text.length;
    long rest = Math.abs(scaled);
    for (int digits = 1; rest > 0 || digits <= decimals + 1; digits++, rest /= 10) {
      text[--at] = (char) ('0' + rest % 10);
      if (digits == decimals) {
        text[--at] = '.';
      }
    }
    if (scaled < 0) {
      text[--at] = '-';
    }
    return new String(text, at, text.length - at);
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
