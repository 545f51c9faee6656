package org.spinrig.sequencer.internal;

/**
 * A run's state, for display. Speeds are in rad/s.
 *
 * @param alarm empty, unless a stop is not going as it should
 */
public record Progress(
    double time,
    Phase phase,
    String activity,
    String alarm,
    double setpoint,
    double speed,
    boolean asking) {
  /** Where in a run it is. */
  public enum Phase {
    STEPPING,
    PAUSED,
    STOPPING
  }
}
