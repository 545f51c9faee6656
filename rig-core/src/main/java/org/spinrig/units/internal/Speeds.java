package org.spinrig.units.internal;

/** Speeds are in rad/s inside, and in rpm or Hz for people. */
public final class Speeds {
  public static final double TURN = 2 * Math.PI;
  public static final double RPM = TURN / 60;

  private Speeds() {}

  public static double rpm(double speed) {
    return speed / RPM;
  }

  public static double hertz(double speed) {
    return speed / TURN;
  }

  public static String text(double speed) {
    return Figures.of(rpm(speed), "rpm");
  }
}
