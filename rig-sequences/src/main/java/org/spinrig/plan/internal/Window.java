package org.spinrig.plan.internal;

/** A stretch of rig time with a meaning. {@code settled} is false if the wait for it timed out. */
public record Window(Kind kind, double from, double to, boolean settled) {
  /** A point of a sweep, or the slow roll. */
  public enum Kind {
    DWELL,
    RUNOUT
  }
}
