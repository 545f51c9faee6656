package org.spinrig.balancing.internal;

import org.spinrig.units.internal.Speeds;
import org.spinrig.units.internal.VibrationUnit;

/**
 * One probe at one speed.
 *
 * @param speed NaN if it was not stated
 * @param importance what its residual is multiplied by before the fit
 * @param angle the probe's, in degrees from the keyphasor's pickup with rotation; NaN if unknown
 */
public record Point(
    String probe, double speed, VibrationUnit unit, double importance, double angle) {
  public String label() {
    return probe + (Double.isNaN(speed) ? "" : " at " + Speeds.text(speed));
  }
}
