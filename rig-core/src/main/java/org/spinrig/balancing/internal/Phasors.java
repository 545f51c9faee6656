package org.spinrig.balancing.internal;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.units.internal.Figures;

/**
 * Vectors whose argument is a lag, or an angle against rotation. Counted so, moving a weight turns
 * its effect by the same angle.
 */
public final class Phasors {
  private Phasors() {}

  public static Complex of(double size, double degrees) {
    return new Complex(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)))
        .multiply(size);
  }

  /** From 0 up to, but never, 360. */
  public static double degrees(Complex vector) {
    double degrees = (Math.toDegrees(vector.getArgument()) + 360) % 360;
    return degrees > 360 - 1e-9 ? 0 : degrees;
  }

  public static String angleText(double degrees) {
    return Figures.fixed(Math.rint(degrees * 10) % 3600 / 10, 1) + " deg";
  }

  public static String text(Complex vector, String unit) {
    return vector.isNaN()
        ? "-"
        : vector.norm() < 1e-6
            ? "0 " + unit
            : Figures.of(vector.norm(), unit) + " @ " + angleText(degrees(vector));
  }

  public static Complex[] each(int count, IntFunction<Complex> element) {
    return IntStream.range(0, count).mapToObj(element).toArray(Complex[]::new);
  }

  public static Complex[] zeros(int count) {
    return each(count, i -> Complex.ZERO);
  }

  public static Complex[] plus(Complex[] a, Complex[] b) {
    return each(a.length, i -> a[i].add(b[i]));
  }

  public static Complex[] minus(Complex[] a, Complex[] b) {
    return each(a.length, i -> a[i].subtract(b[i]));
  }

  public static Complex[] negated(Complex[] a) {
    return each(a.length, i -> a[i].negate());
  }

  public static Complex sum(Stream<Complex> vectors) {
    return vectors.reduce(Complex.ZERO, Complex::add);
  }

  public static double largest(Complex[] vectors) {
    return Stream.of(vectors).mapToDouble(Complex::norm).max().orElse(0);
  }

  public static double rms(Complex[] vectors) {
    return Math.sqrt(
        Stream.of(vectors).mapToDouble(each -> each.norm() * each.norm()).average().orElse(0));
  }
}
