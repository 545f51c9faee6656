package org.spinrig.whirl.internal;

import org.hipparchus.complex.Complex;
import org.spinrig.units.internal.Speeds;

/**
 * The largest sub-synchronous motion of one plane over a short time. Amplitudes are semi-major
 * axes.
 *
 * @param hertz negative for backward whirl
 * @param doubtful the largest amplitude that was set aside as a possible alias of runout
 * @param floor the median amplitude across the band
 * @param centre the orbit's centre, with the probes' gaps still in it
 */
public record WhirlFrame(
    String plane,
    double time,
    double duration,
    double speed,
    double hertz,
    double amplitude,
    double doubtful,
    double floor,
    double oneX,
    Complex centre) {
  public double ratio() {
    return Math.abs(hertz) / Speeds.hertz(speed);
  }
}
