package org.spinrig.wire.internal;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;

/** What sets a turbine's pressure, in Pa. */
public interface AirRegulator {
  double setpoint();

  void measure(double pascals);

  /** Its over-pressure limit closes the valve. */
  void trip();

  /** One that follows an analogue signal, and reports nothing. */
  static AirRegulator following(DoubleSupplier pascals) {
    AtomicBoolean tripped = new AtomicBoolean();
    return new AirRegulator() {
      @Override
      public double setpoint() {
        return tripped.get() ? 0 : pascals.getAsDouble();
      }

      @Override
      public void measure(double unreported) {}

      @Override
      public void trip() {
        tripped.set(true);
      }
    };
  }
}
