package org.spinrig.devices.internal;

import org.spinrig.stand.internal.Loading;

/**
 * The controller of a load frame. Loads are in N, and a stop unloads it. Every call may throw
 * {@link DeviceException}.
 */
public interface LoadFrame extends Drive {
  /** What it is doing. */
  enum Phase {
    UNLOADED,
    RAMPING,
    HOLDING,
    CYCLING,
    OVERLOADING,
    UNLOADING
  }

  /**
   * What it said of itself at the last {@link #status}.
   *
   * @param cycles counted since it was connected, as are {@code overloads}
   * @param crack its gauge, in metres
   */
  record Report(Phase phase, long cycles, int overloads, double crack, double load) {}

  /** The stand's limit. */
  double mostLoad();

  Report report();

  /** Cycles until its count reaches {@code until}, and then holds the mean. */
  void cycle(Loading loading, long until);

  /** Stops cycling, and goes to this load. */
  void hold(double mean);

  /** Goes once from the load that it holds to a peak, and back. */
  void overload(double peak, double seconds);

  @Override
  default void run(double speed) {
    throw new DeviceException(label(), "a load frame turns no rotor");
  }
}
