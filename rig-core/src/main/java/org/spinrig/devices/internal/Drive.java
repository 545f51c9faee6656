package org.spinrig.devices.internal;

import org.jspecify.annotations.Nullable;

/** Whatever turns the rotor. Every call may throw {@link DeviceException}. Speeds are in rad/s. */
public interface Drive extends AutoCloseable {
  /** The device's name and address. */
  String label();

  /** Connects, and refuses a drive that could not run up to this speed under our control. */
  void connect(double highestSpeed);

  /** Makes the drive stop by itself if we fall silent. */
  void armWatchdog();

  void run(double speed);

  /** May be called from any thread, and does not wait behind another call. */
  void stop();

  /** Reading it also feeds the watchdog. */
  Status status();

  /** Puts back the drive's own watchdog settings. Call only after a confirmed stop. */
  void releaseWatchdog();

  @Override
  void close();

  /** What the drive says of itself; {@code speed} is the speed that its output stands for. */
  record Status(boolean stopped, double speed, @Nullable String fault) {}
}
