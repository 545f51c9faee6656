package org.spinrig.devices.internal;

import java.util.function.DoubleSupplier;
import org.spinrig.stand.internal.SlowChannel;

/** Reads a slow channel. {@code read} may throw {@link DeviceException}. */
public record Gauge(SlowChannel channel, DoubleSupplier read) {
  public double value() {
    return read.getAsDouble();
  }
}
