package org.spinrig.models.internal;

/**
 * The cosine and sine of an angle, kept for as long as it stays: two of Runge-Kutta's stages share
 * theirs.
 */
public final class Direction {
  private double angle;
  private double cosine = 1;
  private double sine;

  public void turnTo(double wanted) {
    if (wanted != angle) {
      angle = wanted;
      cosine = Math.cos(wanted);
      sine = Math.sin(wanted);
    }
  }

  public double cosine() {
    return cosine;
  }

  public double sine() {
    return sine;
  }
}
