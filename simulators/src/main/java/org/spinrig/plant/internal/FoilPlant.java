package org.spinrig.plant.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spinrig.foil.internal.BearingState;
import org.spinrig.foil.internal.FoilModel;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Direction;
import org.spinrig.models.internal.RungeKutta;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/**
 * A rigid rotor on its bearings' speed-dependent coefficients, turned by an air turbine. Whirl is
 * not switched on: it grows from the buffeting when the coefficients make the rotor unstable.
 * docs/simulator.md states the parts that the bearing model does not cover.
 */
public final class FoilPlant implements Plant {
  public static final List<String> KEYS =
      Stream.concat(
              Stream.of("rotor_inertia", "stall_torque", "friction", "buffeting"),
              AirSupply.KEYS.stream())
          .toList();

  /** Air, spin and coefficients change slowly, and are moved on this often. */
  private static final double SLOW_STEP = 1e-3;

  private static final double LONGEST_STEP = 4e-5;
  private static final double FREE_SPEED = 250_000 * Speeds.RPM;
  private static final double RATED_SPEED = 100_000 * Speeds.RPM;
  private static final double TOUCH_DOWN_SPEED = 6000 * Speeds.RPM;
  private static final double FLOATING_MODE = 120 * Speeds.TURN;
  private static final double FLOATING_DAMPING = 0.2;
  private static final double FLOATING_SWIRL = 0.48;

  /**
   * The leaves' friction, as damping for each unit of mass at an orbit of a quarter of the
   * clearance.
   */
  private static final double LEAF_FRICTION = 50;

  private final FoilModel model;
  private final AirSupply air;
  private final SplittableRandom random;
  private final double inertia;
  private final double stallTorque;
  private final double friction;
  private final double buffeting;
  private final double clearance;
  private final double[] stiffness = new double[4];
  private final double[] damping = new double[4];
  private final double[] buffet = new double[2];
  private final double[] acceleration = new double[2];

  // The departure from the static position along x and y, then its rates.
  private final RungeKutta motion = new RungeKutta(4, this::derive);
  private final Set<String> harm = ConcurrentHashMap.newKeySet();
  private final Direction shaft = new Direction();
  private double eccentricity;
  private double meanSquareOrbit;
  private double sag;
  private double angle = -2;
  private double speed;
  private double gain;
  private double sinceSlowStep;

  public FoilPlant(FoilModel model, AirSupply air, Section settings, long seed) {
    this.model = model;
    this.air = air;
    random = new SplittableRandom(seed).split();
    inertia = settings.positive("rotor_inertia", Dimension.INERTIA, 7.5e-4);
    stallTorque = settings.positive("stall_torque", Dimension.TORQUE, 1.4);
    friction = settings.positive("friction", Dimension.TORQUE, 0.04);
    buffeting =
        settings.nonNegative("buffeting", Dimension.FORCE, 0.1) / model.parameters().rotorMass();
    clearance = model.parameters().clearance();
    eccentricity = model.parameters().massEccentricity();
    // Solved now, so that the stream never has to wait for a film.
    DoubleStream.iterate(
            model.lowestValidSpeed(),
            each -> each < 1.1 * model.parameters().sonicSpeed(),
            each -> 1.1 * each)
        .forEach(model::state);
    slowStep();
  }

  @Override
  public void advance(double step) {
    int parts = (int) Math.ceil(step / LONGEST_STEP);
    for (int part = 0; part < parts; part++) {
      double dt = step / parts;
      if (speed > 0) {
        motion.advance(dt);
      }
      angle += speed * dt;
      speed = Math.max(0, speed + gain * dt);
      sinceSlowStep += dt;
      if (sinceSlowStep >= SLOW_STEP) {
        sinceSlowStep -= SLOW_STEP;
        slowStep();
      }
    }
  }

  private void slowStep() {
    air.advance(SLOW_STEP, speed);
    double floating = air.floating();
    double valid =
        Math.max(model.lowestValidSpeed(), Math.min(speed, 1.1 * model.parameters().sonicSpeed()));
    BearingState foil = model.state(valid);
    double unit = (1 - floating) * model.stiffnessUnit() / model.parameters().rotorMass();
    // Of the centre of mass, which the unbalance hardly moves, so that 1X leaves the threshold
    // alone.
    double orbit =
        Math.hypot(
            motion.state()[0] + eccentricity * Math.cos(angle),
            motion.state()[1] + eccentricity * Math.sin(angle));
    meanSquareOrbit += (orbit * orbit - meanSquareOrbit) * SLOW_STEP / 0.02;
    double leafDamping =
        Math.min(2000, LEAF_FRICTION * 16 * meanSquareOrbit / (clearance * clearance));
    double drag = floating * 2 * FLOATING_DAMPING * FLOATING_MODE;
    for (int k = 0; k < 4; k++) {
      boolean direct = k % 3 == 0;
      stiffness[k] =
          unit * foil.stiffness()[k]
              + (direct
                  ? floating * FLOATING_MODE * FLOATING_MODE
                  : (k == 1 ? 1 : -1) * drag * FLOATING_SWIRL * speed);
      damping[k] = unit * foil.damping()[k] / valid + (direct ? drag + leafDamping : 0);
    }
    sag =
        floating * 9.81 / (FLOATING_MODE * FLOATING_MODE)
            + (1 - floating) * foil.eccentricity() * clearance;
    buffet[0] = buffeting * random.nextGaussian();
    buffet[1] = buffeting * random.nextGaussian();
    double share = speed / RATED_SPEED;
    double losses = friction * (1 + 1.5 * share + 3 * share * share);
    gain =
        (stallTorque * air.turbine() * (1 - speed / FREE_SPEED) - losses - contactTorque())
            / inertia;
    if (speed == 0) {
      Arrays.fill(motion.state(), 0);
      Arrays.fill(acceleration, 0);
    }
  }

  private double contactTorque() {
    boolean turning = speed > 100 * Speeds.RPM;
    boolean dry = turning && speed < TOUCH_DOWN_SPEED && air.floating() < 0.5;
    boolean rubbing = Math.hypot(sag + motion.state()[0], motion.state()[1]) > clearance;
    if (dry) {
      harm.add("the journal ran dry on its leaves");
    }
    if (rubbing) {
      harm.add("the rotor rubbed at its clearance");
    }
    if (turning && !air.hasThrust()) {
      harm.add("the rotor turned without thrust air");
    }
    return dry || rubbing ? 4 * friction : 0;
  }

  private void derive(double ahead, double[] at, double[] slope) {
    shaft.turnTo(angle + speed * ahead);
    double pull = eccentricity * speed * speed;

    double x = sag + at[0];
    double wall = 1e7 * Math.max(0, 1 - clearance / Math.sqrt(x * x + at[1] * at[1]));
    for (int axis = 0; axis < 2; axis++) {
      int row = 2 * axis;
      acceleration[axis] =
          pull * (axis == 0 ? shaft.cosine() : shaft.sine())
              + buffet[axis]
              - wall * (axis == 0 ? x : at[1])
              - stiffness[row] * at[0]
              - stiffness[row + 1] * at[1]
              - damping[row] * at[2]
              - damping[row + 1] * at[3];
      slope[axis] = at[2 + axis];
      slope[2 + axis] = acceleration[axis];
    }
  }

  @Override
  public double angle() {
    return angle;
  }

  @Override
  public double speed() {
    return speed;
  }

  @Override
  public boolean isDriven() {
    return air.isDriven();
  }

  @Override
  public DoubleUnaryOperator displacementIn(String plane, double direction) {
    double cosine = Math.cos(direction);
    double sine = Math.sin(direction);
    return ahead -> (sag + position(0, ahead)) * cosine + position(1, ahead) * sine;
  }

  private double position(int axis, double ahead) {
    return motion.state()[axis]
        + ahead * (motion.state()[2 + axis] + ahead * acceleration[axis] / 2);
  }

  @Override
  public Map<String, Runnable> faults() {
    Map<String, Runnable> faults = new HashMap<>(air.faults());
    faults.put("unbalance-jump", () -> eccentricity *= 25);
    return faults;
  }

  @Override
  public Set<String> harm() {
    return harm;
  }
}
