package org.spinrig.plan.internal;

/** A change of speed or pressure, in SI units. A sine ramp is a quarter wave: steep, then flat. */
public record Ramp(double start, double duration, double from, double to, boolean sine) {
  public static Ramp steady(double start, double level) {
    return new Ramp(start, 0, level, level, false);
  }

  public double at(double time) {
    if (time >= start + duration) {
      return to;
    }
    double share = Math.max(0, (time - start) / duration);
    return from + (to - from) * (sine ? Math.sin(Math.PI / 2 * share) : share);
  }
}
