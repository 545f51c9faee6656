package org.spinrig.safety.internal;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Plane;

/** One quick pass over a block, which tells whether any of its scans could matter to a trip. */
final class BlockSurvey {
  /**
   * Each probe's sum, and each plane's largest radius, in a block that was found within its limits.
   */
  final double[] sums;

  final double[] radii;
  private final List<Plane> planes;
  private final List<DoubleBinaryOperator> radius;
  private final double[] cosines;
  private final int[] columns;
  private final int width;

  BlockSurvey(Layout layout) {
    planes = layout.planes();
    radius = planes.stream().map(Plane::radius).toList();
    cosines = planes.stream().mapToDouble(Plane::cosine).toArray();
    columns = layout.probeColumns();
    width = layout.width();
    sums = new double[columns.length];
    radii = new double[planes.size()];
  }

  /**
   * False if a sample is missing or out of its probe's range, or a radius is over the limit in µm.
   * Without gaps there are no radii.
   */
  boolean isWithin(float[] samples, int from, int scans, double @Nullable [] gaps, double limit) {
    for (int i = 0; i < planes.size(); i++) {
      if (!survey(i, samples, from * width, (from + scans) * width, gaps) || radii[i] > limit) {
        return false;
      }
    }
    return true;
  }

  private boolean survey(int index, float[] samples, int start, int end, double @Nullable [] gaps) {
    Plane plane = planes.get(index);
    Channel.Probe one = plane.probes().get(0);
    Channel.Probe other = plane.probes().get(plane.probes().size() - 1);
    int first = columns[plane.first()];
    int second = columns[plane.second()];
    double restA = gaps == null ? 0 : gaps[plane.first()];
    double restB = gaps == null ? 0 : gaps[plane.second()];
    double twoCosines = 2 * cosines[index];
    double sumA = 0;
    double sumB = 0;
    double most = -1;
    int furthest = start;
    for (int at = start; at < end; at += width) {
      double a = samples[at + first];
      double b = samples[at + second];
      if (!(a >= one.lowest()
          && a <= one.highest()
          && b >= other.lowest()
          && b <= other.highest())) {
        return false;
      }
      sumA += a;
      sumB += b;
      double square =
          (a - restA) * (a - restA - twoCosines * (b - restB)) + (b - restB) * (b - restB);
      if (square > most) {
        most = square;
        furthest = at;
      }
    }
    sums[plane.first()] = sumA;
    sums[plane.second()] = sumB;
    radii[index] =
        gaps == null
            ? 0
            : radius
                .get(index)
                .applyAsDouble(
                    samples[furthest + first] - restA, samples[furthest + second] - restB);
    return true;
  }
}
