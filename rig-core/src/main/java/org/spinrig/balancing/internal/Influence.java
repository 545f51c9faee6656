package org.spinrig.balancing.internal;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * What one gram at 0° in each plane does to each point.
 *
 * @param uncertainty the r.m.s. error of a coefficient, as a share of its plane's r.m.s.
 */
public record Influence(Complex[][] byPlane, double uncertainty) {
  public Complex[] effectOf(Complex[] weights) {
    return Phasors.each(
        byPlane[0].length,
        point ->
            Phasors.sum(
                IntStream.range(0, weights.length)
                    .mapToObj(plane -> byPlane[plane][point].multiply(weights[plane]))));
  }
}
