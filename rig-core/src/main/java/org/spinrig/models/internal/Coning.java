package org.spinrig.models.internal;

/** How the axis between a lower and an upper plane leans as it whirls. */
public final class Coning {
  private Coning() {}

  public static String describe(Orbit lower, Orbit upper) {
    boolean opposed = upper.forward().multiply(lower.forward().conjugate()).getReal() < 0;
    String lean = upper.semiMajorAxis() > lower.semiMajorAxis() ? "outward" : "inward";
    return opposed ? lean + ", about a point between the planes" : lean;
  }
}
