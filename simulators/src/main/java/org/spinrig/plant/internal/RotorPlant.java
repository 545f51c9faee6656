package org.spinrig.plant.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.balancing.internal.Fitting;
import org.spinrig.balancing.internal.Phasors;
import org.spinrig.balancing.internal.Typed;
import org.spinrig.balancing.internal.Weight;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Direction;
import org.spinrig.models.internal.RungeKutta;
import org.spinrig.rotor.internal.RigidRotor;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/** A rigid rotor with a hidden unbalance, turned by a motor, and the hands that fit its weights. */
public final class RotorPlant implements Plant {
  public static final List<String> KEYS =
      Stream.concat(
              Spindle.KEYS.stream(),
              Stream.of(
                  "unbalance",
                  "weight_a",
                  "weight_b",
                  "rotation",
                  "probe_offset",
                  "weight_error",
                  "angle_error"))
          .toList();

  private final RigidRotor rotor;
  private final Spindle spindle;
  private final SplittableRandom random;
  private final RungeKutta motion = new RungeKutta(8, this::slopes);
  private final List<Mass> masses = new CopyOnWriteArrayList<>();
  private final double sense;
  private final double probeOffset;
  private final double weightError;
  private final double angleError;
  private final double longestStep;
  private final Direction shaft = new Direction();
  private double startAngle;
  private double startSpeed;
  private double acceleration;

  /** An unbalance in kg·m, at an angle against rotation, and the order that put it there. */
  private record Mass(
      Optional<Weight> order, double position, double size, double cosine, double sine) {
    Mass(Optional<Weight> order, double position, double size, double angle) {
      this(order, position, size, Math.cos(angle), Math.sin(angle));
    }
  }

  public RotorPlant(RigidRotor rotor, Motor motor, Section settings, long seed) {
    this.rotor = rotor;
    spindle = new Spindle(motor, settings);
    random = new SplittableRandom(seed).split();
    sense =
        settings
                .find("rotation")
                .filter(
                    value -> value.word("sense", List.of("forward", "reversed")).equals("reversed"))
                .isPresent()
            ? -1
            : 1;
    probeOffset =
        settings.find("probe_offset").map(value -> value.quantity(Dimension.ANGLE)).orElse(0.0);
    weightError = settings.nonNegative("weight_error", Dimension.SHARE, 0.005);
    angleError = settings.nonNegative("angle_error", Dimension.ANGLE, Math.toRadians(0.5));
    longestStep =
        0.2
            / Math.max(
                Speeds.TURN * rotor.naturalFrequencies().get(3),
                rotor.damping()
                    * (2 / rotor.mass()
                        + 2
                            * Math.pow(rotor.right() - rotor.left(), 2)
                            / rotor.transverseInertia()));
    double most = settings.nonNegative("unbalance", Dimension.UNBALANCE, 0);
    for (String plane : List.of("A", "B")) {
      masses.add(
          new Mass(
              Optional.empty(),
              rotor.positionOf(plane),
              most * random.nextDouble(0.5, 1),
              random.nextDouble(Speeds.TURN)));
      settings
          .find("weight_" + plane.toLowerCase(Locale.ROOT))
          .map(Typed::of)
          .ifPresent(
              weight ->
                  masses.add(
                      new Mass(
                          Optional.empty(),
                          rotor.positionOf(plane),
                          weight.size().quantity(Dimension.MASS) * rotor.weightRadius(),
                          Math.toRadians(weight.degrees()))));
    }
  }

  @Override
  public void fit(Fitting fitting) {
    fitting
        .off()
        .forEach(
            weight ->
                masses.stream()
                    .filter(mass -> mass.order().equals(Optional.of(weight)))
                    .findFirst()
                    .ifPresent(masses::remove));
    for (Weight weight : fitting.on()) {
      if (!List.of("A", "B").contains(weight.plane())) {
        throw new DeviceException(
            "simulator",
            "the simulated rotor takes weights in planes A and B, not in " + weight.plane());
      }
      masses.add(
          new Mass(
              Optional.of(weight),
              rotor.positionOf(weight.plane()),
              weight.grams()
                  / 1e3
                  * (Double.isNaN(weight.radius()) ? rotor.weightRadius() : weight.radius())
                  * (1 + weightError * random.nextGaussian()),
              Math.toRadians(weight.degrees()) + angleError * random.nextGaussian()));
    }
  }

  @Override
  public Complex unbalanceIn(String plane) {
    return Phasors.sum(
        masses.stream()
            .filter(mass -> mass.position() == rotor.positionOf(plane))
            .map(
                mass ->
                    Phasors.of(
                        mass.size(), Math.toDegrees(Math.atan2(mass.sine(), mass.cosine())))));
  }

  @Override
  public void advance(double step) {
    spindle.advance(
        step,
        (whole, angle, speed, gain) -> {
          int parts = (int) Math.ceil(whole / longestStep);
          acceleration = gain;
          for (int part = 0; part < parts; part++) {
            double since = whole * part / parts;
            startAngle = angle + (speed + gain * since / 2) * since;
            startSpeed = speed + gain * since;
            motion.advance(whole / parts);
          }
        });
  }

  /** The state is x, its slope, y and its slope, and then the rates of those four. */
  private void slopes(double ahead, double[] state, double[] slope) {
    double speed = startSpeed + acceleration * ahead;
    double angle = startAngle + (startSpeed + speed) / 2 * ahead;
    System.arraycopy(state, 4, slope, 0, 4);
    Arrays.fill(slope, 4, 8, 0);
    shaft.turnTo(angle);
    for (Mass mass : masses) {
      double cosine = shaft.cosine() * mass.cosine() + shaft.sine() * mass.sine();
      double sine = shaft.sine() * mass.cosine() - shaft.cosine() * mass.sine();
      push(slope, 0, mass.position(), mass.size() * (speed * speed * cosine + acceleration * sine));
      push(slope, 2, mass.position(), mass.size() * (speed * speed * sine - acceleration * cosine));
    }
    for (int bearing = 0; bearing < 4; bearing++) {
      int axis = bearing / 2 * 2;
      double at = bearing % 2 == 0 ? rotor.left() : rotor.right();
      push(
          slope,
          axis,
          at,
          -(axis == 0 ? rotor.stiffnessX() : rotor.stiffnessY())
                  * (state[axis] + at * state[axis + 1])
              - rotor.damping() * (state[axis + 4] + at * state[axis + 5]));
    }
    double gyroscopic = rotor.polarInertia() * speed / rotor.transverseInertia();
    slope[5] -= gyroscopic * state[7];
    slope[7] += gyroscopic * state[5];
  }

  private void push(double[] slope, int axis, double at, double force) {
    slope[axis + 4] += force / rotor.mass();
    slope[axis + 5] += force * at / rotor.transverseInertia();
  }

  @Override
  public double angle() {
    return spindle.angle();
  }

  @Override
  public double speed() {
    return spindle.speed();
  }

  @Override
  public boolean isDriven() {
    return spindle.isDriven();
  }

  @Override
  public double trueAngle(double stated) {
    return sense * (stated + probeOffset);
  }

  @Override
  public DoubleUnaryOperator displacementIn(String plane, double direction) {
    double cosine = Math.cos(direction);
    double sine = Math.sin(direction);
    double at = rotor.positionOf(plane);
    double[] state = motion.state();
    return ahead ->
        (state[0] + at * state[1] + ahead * (state[4] + at * state[5])) * cosine
            + (state[2] + at * state[3] + ahead * (state[6] + at * state[7])) * sine;
  }

  @Override
  public Map<String, Runnable> faults() {
    return spindle.faults(
        () ->
            masses.add(new Mass(Optional.empty(), rotor.planeA(), 0.5 * rotor.weightRadius(), 0)));
  }
}
