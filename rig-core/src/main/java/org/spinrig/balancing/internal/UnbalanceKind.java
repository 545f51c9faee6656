package org.spinrig.balancing.internal;

import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The four kinds of ISO 1925. */
public enum UnbalanceKind {
  STATIC,
  COUPLE,
  QUASI_STATIC,
  DYNAMIC;

  /** No measured vector is exactly zero, or exactly in line with another. */
  private static final double NEGLIGIBLE = 0.05;

  /** {@code arms} are the planes' distances from the centre of mass, with their signs. */
  public static UnbalanceKind of(Complex[] unbalances, double[] arms) {
    Complex[] moments = Phasors.each(arms.length, i -> unbalances[i].multiply(arms[i]));
    Complex resultant = Phasors.sum(Stream.of(unbalances));
    Complex couple = Phasors.sum(Stream.of(moments));
    double whole = Stream.of(unbalances).mapToDouble(Complex::norm).sum();
    double halfSpan =
        (DoubleStream.of(arms).max().orElseThrow() - DoubleStream.of(arms).min().orElseThrow()) / 2;
    if (couple.norm() <= NEGLIGIBLE * whole * halfSpan) {
      return STATIC;
    }
    if (resultant.norm() <= NEGLIGIBLE * whole) {
      return COUPLE;
    }
    return Math.abs(Math.sin(couple.divide(resultant).getArgument())) <= NEGLIGIBLE
        ? QUASI_STATIC
        : DYNAMIC;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
