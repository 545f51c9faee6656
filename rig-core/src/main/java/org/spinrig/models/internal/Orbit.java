package org.spinrig.models.internal;

import org.hipparchus.complex.Complex;

/**
 * The ellipse that a point traces once a turn. Each coordinate is Re(vector · e^(iφ)) at shaft
 * angle φ, so a vector's argument is its phase lead.
 */
public record Orbit(Complex x, Complex y) {
  /** Solves for the orbit from two probes at different angles. */
  public static Orbit seenBy(double angleA, Complex a, double angleB, Complex b) {
    double determinant = Math.sin(angleB - angleA);
    return new Orbit(
        a.multiply(Math.sin(angleB)).subtract(b.multiply(Math.sin(angleA))).divide(determinant),
        b.multiply(Math.cos(angleA)).subtract(a.multiply(Math.cos(angleB))).divide(determinant));
  }

  /** What a probe sees at this angle from x, counted in the direction of rotation. */
  public Complex along(double angle) {
    return x.multiply(Math.cos(angle)).add(y.multiply(Math.sin(angle)));
  }

  /** The part that circles with the shaft. */
  public Complex forward() {
    return x.add(y.multiplyPlusI()).divide(2);
  }

  public double semiMajorAxis() {
    return forward().norm() + x.subtract(y.multiplyPlusI()).norm() / 2;
  }
}
