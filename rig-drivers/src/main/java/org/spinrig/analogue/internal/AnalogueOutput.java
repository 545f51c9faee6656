package org.spinrig.analogue.internal;

import java.util.List;
import java.util.OptionalDouble;
import org.spinrig.devices.internal.Part;

/** A voltage or a current, as a share of full scale. Calls may throw {@link DeviceException}. */
public interface AnalogueOutput extends Part {
  /** The keys that a rig file gives every such device. */
  List<String> KEYS = List.of("output", "signal", "full_speed", "full_pressure", "enable");

  void connect();

  /** May be called from any thread, and does not wait behind a poll. */
  void write(double share);

  /** What the device says that it puts out. */
  double read();

  /** The seconds of our silence after which it falls to zero; empty if it never does. */
  OptionalDouble watchdog();

  void armWatchdog();
}
