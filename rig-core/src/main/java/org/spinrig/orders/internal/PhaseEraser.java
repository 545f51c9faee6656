package org.spinrig.orders.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Plane;

/**
 * The phase of a plane on its own clock drifts, which would shrink any mean of its vectors. So each
 * turn is rotated onto the one before. That keeps its amplitudes and the shape of its orbit.
 */
final class PhaseEraser {
  private final List<Plane> planes;
  private final Complex[][] previous;

  PhaseEraser(Layout layout) {
    planes = layout.planes().stream().filter(plane -> !plane.hasPhase()).toList();
    previous = new Complex[layout.probes().size()][Reading.ORDERS];
    Stream.of(previous).forEach(orders -> Arrays.fill(orders, Complex.ONE));
  }

  void apply(Complex[][] vectors) {
    for (Plane plane : planes) {
      int[] probes = IntStream.of(plane.first(), plane.second()).distinct().toArray();
      for (int order = 0; order < Reading.ORDERS; order++) {
        Complex overlap = Complex.ZERO;
        for (int probe : probes) {
          overlap = overlap.add(vectors[probe][order].multiply(previous[probe][order].conjugate()));
        }
        for (int probe : probes) {
          vectors[probe][order] =
              vectors[probe][order].multiply(new Complex(0, -overlap.getArgument()).exp());
          if (!overlap.isNaN()) {
            previous[probe][order] = vectors[probe][order];
          }
        }
      }
    }
  }
}
