package org.spinrig.stand.internal;

import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;

/**
 * What a stand must never exceed, in SI units.
 *
 * @param acceleration the steepest ramp that a sequence may ask for
 * @param stopTime how long a stop may take before it counts as unconfirmed
 */
public record Limits(double speed, double displacement, double acceleration, double stopTime) {
  static Limits read(Section limits) {
    limits.allow("speed", "displacement", "acceleration", "stop_time");
    return new Limits(
        limits.get("speed").positive(Dimension.SPEED),
        limits.get("displacement").positive(Dimension.LENGTH),
        limits.positive("acceleration", Dimension.ACCELERATION, Double.POSITIVE_INFINITY),
        limits.positive("stop_time", Dimension.TIME, 120));
  }
}
