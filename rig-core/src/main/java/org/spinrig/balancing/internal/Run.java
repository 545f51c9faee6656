package org.spinrig.balancing.internal;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.spinrig.input.internal.Place;

/**
 * One spin of the rotor.
 *
 * @param weights by plane, all that is on the rotor and was not in the first run, in grams
 * @param readings by point, with the runout left in
 * @param speeds by point, as measured in this run; NaN if not stated
 */
public record Run(
    Role role, Place place, Complex[] weights, List<Vibration> readings, List<Double> speeds) {
  /** Why it was made. */
  public enum Role {
    FIRST,
    TRIAL,
    CORRECTED
  }
}
