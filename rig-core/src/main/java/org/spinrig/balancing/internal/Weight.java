package org.spinrig.balancing.internal;

import org.hipparchus.complex.Complex;
import org.spinrig.units.internal.Figures;

/**
 * One piece of metal. A negative mass is material taken away.
 *
 * @param radius in metres; NaN if it was not stated
 * @param hole from 1, or 0 if it is not in a numbered hole
 */
public record Weight(String plane, double grams, double degrees, double radius, int hole) {
  public Complex vector() {
    return Phasors.of(grams, degrees);
  }

  /** Such as "2.5 g at 30.0 deg (hole 2)". */
  public String text() {
    return Figures.of(Math.abs(grams), "g")
        + " at "
        + Phasors.angleText(degrees)
        + (hole > 0 ? " (hole " + hole + ")" : "");
  }
}
