package org.spinrig.orders.internal;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spinrig.stand.internal.Layout;

/**
 * The phase of a plane on its own clock drifts, which would shrink any mean of its vectors. So each
 * turn is rotated onto the one before. That keeps its amplitudes and the shape of its orbit.
 */
final class PhaseEraser {
  private final int[][] planes;
  private final double[] previous;

  PhaseEraser(Layout layout) {
    planes =
        layout.planes().stream()
            .filter(plane -> !plane.hasPhase())
            .map(plane -> IntStream.of(plane.first(), plane.second()).distinct().toArray())
            .toArray(int[][]::new);
    previous = Vectors.of(layout.probes().size(), (probe, order) -> Complex.ONE).numbers;
  }

  /** To the numbers of one turn's {@link Vectors}. */
  void apply(double[] turn) {
    for (int[] probes : planes) {
      for (int order = 1; order <= Vectors.ORDERS; order++) {
        rotate(turn, probes, order);
      }
    }
  }

  private void rotate(double[] turn, int[] probes, int order) {
    double along = 0;
    double across = 0;
    for (int probe : probes) {
      int at = Vectors.index(probe, order);
      along += turn[at] * previous[at] + turn[at + 1] * previous[at + 1];
      across += turn[at + 1] * previous[at] - turn[at] * previous[at + 1];
    }
    double overlap = Math.sqrt(along * along + across * across);
    double cosine = overlap == 0 ? 1 : along / overlap;
    double sine = overlap == 0 ? 0 : across / overlap;
    for (int probe : probes) {
      int at = Vectors.index(probe, order);
      double real = turn[at];
      turn[at] = real * cosine + turn[at + 1] * sine;
      turn[at + 1] = turn[at + 1] * cosine - real * sine;
      if (!Double.isNaN(cosine)) {
        System.arraycopy(turn, at, previous, at, 2);
      }
    }
  }
}
