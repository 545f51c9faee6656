package org.spinrig.washer.internal;

import org.spinrig.models.internal.Direction;
import org.spinrig.models.internal.RungeKutta;

/** The washer integrated in time from rest, by fourth-order Runge-Kutta. */
public final class WasherMotion {
  static final double LONGEST_STEP = 1e-3;

  /** Friction builds up over this sliding speed, in m/s. */
  private static final double CREEP = 2e-3;

  private static final int SMOOTH_PASSES = 4;

  // The state is swing and tilt along x, the same along y, then the rates of those four.
  private final RungeKutta motion = new RungeKutta(8, this::derive);
  private final double[] state = motion.state();
  private final LiquidRing liquid;
  private final Direction shaft = new Direction();
  private WasherParameters washer;
  private Suspension alongX;
  private Suspension alongY;
  private double water;
  private double turningTime;
  private double addedMass;
  private double startAngle;
  private double startSpeed;
  private double gain;
  private double longestStep = LONGEST_STEP;
  private boolean smooth;
  private double softSpring;
  private double snubberFriction;

  public WasherMotion(WasherParameters washer) {
    this(washer, new LiquidRing(washer));
  }

  WasherMotion(WasherParameters washer, LiquidRing liquid) {
    this.washer = washer;
    this.liquid = liquid;
    water = washer.waterMass();
    alongX = new Suspension(washer, washer.inertiaY(), water);
    alongY = new Suspension(washer, washer.inertiaX(), water);
  }

  /** Moves on by a step, in which the shaft starts at this angle and speed and gains steadily. */
  public void advance(double step, double angle, double speed, double gain) {
    this.gain = gain;
    int parts = (int) Math.ceil(step / longestStep - 1e-9);
    for (int part = 0; part < parts; part++) {
      double t = part * step / parts;
      startAngle = angle + (speed + gain * t / 2) * t;
      startSpeed = speed + gain * t;
      motion.advance(step / parts);
    }
    turningTime += speed != 0 ? step : 0;
    if (washer.waterAfter(turningTime) != water) {
      water = washer.waterAfter(turningTime);
      reload();
    }
  }

  /**
   * Adds what the model lacks: the share by which one spring on the x axis is soft, and each
   * snubber's dry friction in N.
   */
  public void flaw(double soft, double friction) {
    softSpring = soft;
    snubberFriction = friction;
  }

  /**
   * For a fit, which starts in mid-motion, integrates many times over, and needs a motion that is
   * smooth in every parameter.
   */
  void startFrom(double[] initial, double step) {
    System.arraycopy(initial, 0, state, 0, state.length);
    smooth = true;
    longestStep = Math.max(LONGEST_STEP, Math.min(step, 0.2 / alongX.fastestRate()));
  }

  public void scaleUnbalance(double factor) {
    washer = washer.withLoad(washer.unbalanceMass() * factor, washer.liquidMass());
    reload();
  }

  /** Where a point at this height will be a moment ahead. */
  public double x(double height, double ahead) {
    return alongX.reach(height) * (state[0] + ahead * state[4])
        + height * (state[1] + ahead * state[5]);
  }

  public double y(double height, double ahead) {
    return alongY.reach(height) * (state[2] + ahead * state[6])
        + height * (state[3] + ahead * state[7]);
  }

  private void reload() {
    alongX = new Suspension(washer, washer.inertiaY(), water);
    alongY = new Suspension(washer, washer.inertiaX(), water);
  }

  private void derive(double ahead, double[] trial, double[] slope) {
    double angle = startAngle + (startSpeed + gain * ahead / 2) * ahead;
    double speed = startSpeed + gain * ahead;
    double unbalance = washer.unbalanceMass() * washer.unbalanceRadius();
    shaft.turnTo(angle);
    double cos = shaft.cosine();
    double sin = shaft.sine();
    double forceX = unbalance * (speed * speed * cos + gain * sin);
    double forceY = unbalance * (speed * speed * sin - gain * cos);
    double spin = washer.polarInertia() * speed;
    double momentX = -spin * (alongY.lean * trial[6] + trial[7]);
    double momentY = spin * (alongX.lean * trial[4] + trial[5]);
    System.arraycopy(trial, 4, slope, 0, 4);
    double row = liquid.rowOf(Math.abs(speed));
    for (int pass = 0; pass < 50; pass++) {
      double ringX = accelerate(alongX, 0, forceX, momentX, trial, slope);
      double ringY = accelerate(alongY, 2, forceY, momentY, trial, slope);
      double before = addedMass;
      addedMass = liquid.addedMassInRow(Math.sqrt(ringX * ringX + ringY * ringY), row);
      if (smooth
          ? pass == SMOOTH_PASSES - 1 || addedMass == before
          : Math.abs(addedMass - before) <= 1e-4 * addedMass) {
        return;
      }
    }
  }

  /** Fills in one plane's accelerations, and gives the ring's. */
  private double accelerate(
      Suspension plane, int at, double force, double moment, double[] trial, double[] slope) {
    double height = washer.balancerHeight();
    double reach = plane.reach(height);
    double swingMass = plane.swingMass + addedMass * reach * reach;
    double crossMass = plane.crossMass + addedMass * reach * height;
    double tiltMass = plane.tiltMass + addedMass * height * height;
    double onSwing =
        plane.reach(washer.unbalanceHeight()) * force
            + plane.lean * moment
            - plane.swingDamping * trial[at + 4]
            - plane.swingStiffness * trial[at];
    double onTilt =
        washer.unbalanceHeight() * force
            + moment
            - plane.tiltDamping * trial[at + 5]
            - plane.tiltStiffness * (at == 0 ? 1 - softSpring / 2 : 1) * trial[at + 1];
    if (snubberFriction > 0) {
      onTilt -= 2 * snubberFriction * plane.arm * Math.tanh(plane.arm * trial[at + 5] / CREEP);
    }
    double determinant = swingMass * tiltMass - crossMass * crossMass;
    slope[at + 4] = (tiltMass * onSwing - crossMass * onTilt) / determinant;
    slope[at + 5] = (swingMass * onTilt - crossMass * onSwing) / determinant;
    return reach * slope[at + 4] + height * slope[at + 5];
  }
}
