package org.spinrig.plan.internal;

/**
 * A change of setpoint, in rig seconds and rad/s. A sine ramp is a quarter wave: steep, then flat.
 */
public record Ramp(double start, double duration, double from, double to, boolean sine) {
  public double speedAt(double time) {
    if (time >= start + duration) {
      return to;
    }
    double share = Math.max(0, (time - start) / duration);
    return from + (to - from) * (sine ? Math.sin(Math.PI / 2 * share) : share);
  }
}
