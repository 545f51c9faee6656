package org.spinrig.plant.internal;

import java.util.List;
import java.util.Map;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;

/** A shaft turned by an induction motor, whose torque grows with its slip behind the drive. */
final class Spindle {
  static final List<String> KEYS = List.of("rotor_inertia", "slip_torque", "friction");

  private final Motor motor;
  private final double inertia;
  private final double slipTorque;
  private final double friction;
  private double angle = -2;
  private double speed;

  /** What moves with the shaft over one step, given its state at the start. */
  interface Load {
    void advance(double step, double angle, double speed, double acceleration);
  }

  Spindle(Motor motor, Section settings) {
    this.motor = motor;
    inertia = settings.positive("rotor_inertia", Dimension.INERTIA, 0.6);
    slipTorque = settings.positive("slip_torque", Dimension.ROTARY_DAMPING, 15);
    friction = settings.positive("friction", Dimension.TORQUE, 0.15);
  }

  void advance(double step, Load load) {
    double field = motor.drive().advance(step) * motor.speedPerOutput();
    // Implicit in the slip, so that no choice of motor makes the step unstable.
    double grip = field == 0 ? 0 : slipTorque * step / inertia;
    double drag = friction * (1 + Math.abs(speed) / 10) * step / inertia;
    double free = speed + grip * field;
    double next = Math.signum(free) * Math.max(0, Math.abs(free) - drag) / (1 + grip);
    load.advance(step, angle, speed, (next - speed) / step);
    angle += (speed + next) / 2 * step;
    speed = next;
  }

  double angle() {
    return angle;
  }

  double speed() {
    return speed;
  }

  boolean isDriven() {
    return motor.drive().isRunning();
  }

  Map<String, Runnable> faults(Runnable unbalanceJump) {
    return Map.of(
        "runaway",
        motor.drive()::runAway,
        "drive-trip",
        motor.drive()::overload,
        "stop-ignored",
        motor.drive()::ignoreCommands,
        "unbalance-jump",
        unbalanceJump);
  }
}
