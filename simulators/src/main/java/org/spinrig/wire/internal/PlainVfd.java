package org.spinrig.wire.internal;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** A drive with no registers, which follows a reference from 0 to 1 and a run contact. */
public final class PlainVfd extends Vfd {
  private final DoubleSupplier reference;
  private final BooleanSupplier enabled;
  private double wanted;
  private boolean tripped;

  public PlainVfd(DoubleSupplier reference, BooleanSupplier enabled) {
    this.reference = reference;
    this.enabled = enabled;
  }

  /** Its output is a share of its highest, and not hertz. */
  @Override
  public synchronized double advance(double step) {
    if (!deaf) {
      wanted = reference.getAsDouble();
      running = enabled.getAsBoolean() && wanted > 0 && !tripped;
    }
    return ramp(step, wanted, 1);
  }

  @Override
  public synchronized void overload() {
    tripped = true;
    stop(true);
  }

  public synchronized boolean isTripped() {
    return tripped;
  }

  public synchronized double output() {
    return output;
  }
}
