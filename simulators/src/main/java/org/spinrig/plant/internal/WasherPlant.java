package org.spinrig.plant.internal;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;
import org.spinrig.washer.internal.WasherModel;
import org.spinrig.washer.internal.WasherMotion;
import org.spinrig.wire.internal.DeltaMs300;

/** A washer turned by an induction motor, whose torque grows with its slip behind the inverter. */
public final class WasherPlant implements Plant {
  public static final List<String> KEYS = List.of("rotor_inertia", "slip_torque", "friction");

  private static final int MOTOR_OVERLOAD = 22;

  private final WasherModel model;
  private final WasherMotion motion;
  private final DeltaMs300 inverter;
  private final double speedPerHertz;
  private final double inertia;
  private final double slipTorque;
  private final double friction;
  private double angle = -2;
  private double speed;

  public WasherPlant(
      WasherModel model, DeltaMs300 inverter, double speedPerHertz, Section settings) {
    this.model = model;
    this.inverter = inverter;
    this.speedPerHertz = speedPerHertz;
    motion = new WasherMotion(model.parameters());
    inertia = settings.positive("rotor_inertia", Dimension.INERTIA, 0.6);
    slipTorque = settings.positive("slip_torque", Dimension.ROTARY_DAMPING, 15);
    friction = settings.positive("friction", Dimension.TORQUE, 0.15);
  }

  @Override
  public void advance(double step) {
    double field = inverter.advance(step) * speedPerHertz;
    // Implicit in the slip, so that no choice of motor makes the step unstable.
    double grip = field == 0 ? 0 : slipTorque * step / inertia;
    double drag = friction * (1 + Math.abs(speed) / 10) * step / inertia;
    double free = speed + grip * field;
    double next = Math.signum(free) * Math.max(0, Math.abs(free) - drag) / (1 + grip);
    motion.advance(step, angle, speed, (next - speed) / step);
    angle += (speed + next) / 2 * step;
    speed = next;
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
    return inverter.isRunning();
  }

  @Override
  public DoubleBinaryOperator displacementIn(String plane) {
    double height = model.heightOf(plane);
    return (direction, ahead) ->
        motion.x(height, ahead) * Math.cos(direction)
            + motion.y(height, ahead) * Math.sin(direction);
  }

  @Override
  public Map<String, Runnable> faults() {
    return Map.of(
        "runaway",
        inverter::runAway,
        "drive-trip",
        () -> inverter.trip(MOTOR_OVERLOAD),
        "stop-ignored",
        inverter::ignoreCommands,
        "unbalance-jump",
        () -> motion.scaleUnbalance(25));
  }
}
