package org.spinrig.devices.internal;

import java.util.OptionalDouble;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;

/** Reads a device's {@code watchdog} key. */
public final class WatchdogTime {
  private WatchdogTime() {}

  /** Seconds; empty for {@code off}. */
  public static OptionalDouble read(Section device) {
    if (device.text("watchdog", "").equals("off")) {
      return OptionalDouble.empty();
    }
    double seconds = device.positive("watchdog", Dimension.TIME, 1);
    if (seconds < 0.5 || seconds > 10) {
      throw device.get("watchdog").error("must be from 0.5 s to 10 s, or off");
    }
    return OptionalDouble.of(seconds);
  }
}
