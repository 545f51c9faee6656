package org.spinrig.whirl.internal;

import org.spinrig.units.internal.Speeds;

/**
 * One spell of whirl. Speeds are in rad/s.
 *
 * @param fromGrowth true if the onset is where the fitted growth rate is zero; false if it is only
 *     where the amplitude began to rise, which is late in a fast ramp
 */
public record Whirl(
    WhirlFrame first,
    WhirlFrame largest,
    WhirlFrame last,
    double onsetSpeed,
    double onsetUncertainty,
    boolean fromGrowth,
    double hertz,
    boolean forward) {
  public double ratio() {
    return hertz / Speeds.hertz(onsetSpeed);
  }

  public String direction() {
    return forward ? "forward" : "backward";
  }
}
