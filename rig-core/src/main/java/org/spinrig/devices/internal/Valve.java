package org.spinrig.devices.internal;

/**
 * A solenoid, at 0 or 1 for air off or on, or a pressure controller, in Pa. Calls may throw {@link
 * DeviceException}.
 */
public interface Valve extends AutoCloseable {
  /** The name and address of the device that works it. */
  String label();

  void connect();

  /** May be called from any thread. */
  void set(double level);

  /** What the device reports. This also feeds its watchdog. */
  double read();

  /** Makes the valve fall to its unpowered state if we fall silent, where the device can. */
  void armWatchdog();

  @Override
  void close();
}
