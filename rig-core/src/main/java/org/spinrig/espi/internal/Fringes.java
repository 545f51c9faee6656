package org.spinrig.espi.internal;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathUtils;

/**
 * The change of phase between two loads, filtered and unwrapped. Neither step reaches across the
 * crack.
 */
final class Fringes {
  private static final double FILTER_PIXELS = 1.5;
  private static final double QUALITY_PIXELS = 3;

  /** Noise alone gives about 0.3, and fringes eight pixels apart 0.5. */
  private static final double LEAST_COHERENCE = 0.5;

  private static final double DARK = 0.1;

  final Field wrapped;
  private final CrackView view;
  private final Field coherence;
  private final long lit;

  /** Each pixel's modulation and phase, as a complex number. */
  record Speckle(Field real, Field imaginary) {
    /** From frames whose phase is stepped evenly through a whole turn. */
    static Speckle of(List<Field> frames) {
      double step = 2 * Math.PI / frames.size();
      return new Speckle(
          weighted(frames, k -> Math.cos(k * step)), weighted(frames, k -> -Math.sin(k * step)));
    }

    private static Field weighted(List<Field> frames, IntToDoubleFunction weight) {
      double[] weights = IntStream.range(0, frames.size()).mapToDouble(weight).toArray();
      return frames
          .get(0)
          .map(
              (x, y) -> {
                double sum = 0;
                for (int k = 0; k < weights.length; k++) {
                  sum += weights[k] * frames.get(k).at(x, y);
                }
                return sum;
              });
    }
  }

  Fringes(Speckle before, Speckle after, CrackView view) {
    this.view = view;
    Field real =
        before
            .real()
            .map(
                (x, y) ->
                    after.real().at(x, y) * before.real().at(x, y)
                        + after.imaginary().at(x, y) * before.imaginary().at(x, y));
    Field imaginary =
        real.map(
            (x, y) ->
                after.imaginary().at(x, y) * before.real().at(x, y)
                    - after.real().at(x, y) * before.imaginary().at(x, y));
    // The root keeps a few bright speckles from outweighing all their neighbours.
    Field weight =
        real.map(
            (x, y) ->
                Math.sqrt(
                    Math.sqrt(
                        real.at(x, y) * real.at(x, y) + imaginary.at(x, y) * imaginary.at(x, y))));
    Field cosine =
        blurred(real.map((x, y) -> real.at(x, y) / (weight.at(x, y) + 1e-9)), FILTER_PIXELS);
    Field sine =
        blurred(real.map((x, y) -> imaginary.at(x, y) / (weight.at(x, y) + 1e-9)), FILTER_PIXELS);
    Field light = blurred(weight, FILTER_PIXELS);
    double dark = Math.max(1e-3, DARK * light.percentile(90));
    wrapped =
        real.map(
            (x, y) ->
                light.at(x, y) > dark ? Math.atan2(sine.at(x, y), cosine.at(x, y)) : Double.NaN);
    coherence =
        blurred(
            real.map(
                (x, y) ->
                    light.at(x, y) > dark
                        ? Math.hypot(sine.at(x, y), cosine.at(x, y)) / light.at(x, y)
                        : 0),
            QUALITY_PIXELS);
    lit = count(wrapped);
  }

  /** Of the pixels with speckle, the share that this unwrapped field holds. */
  double shareIn(Field unwrapped) {
    return (double) count(unwrapped) / (double) Math.max(1, lit);
  }

  boolean isDark() {
    return lit == 0;
  }

  private static long count(Field field) {
    return IntStream.range(0, field.values().length)
        .filter(i -> !Float.isNaN(field.values()[i]))
        .count();
  }

  /**
   * Spreads from the best pixel, always to the best neighbour next, so that errors come last and go
   * nowhere.
   */
  Field unwrapped() {
    int width = wrapped.width();
    float[] quality = coherence.values();
    Field phase = wrapped.map((x, y) -> Double.NaN);
    Comparator<Integer> best = (a, b) -> Float.compare(quality[b], quality[a]);
    Queue<Integer> edge = new PriorityQueue<>(best);
    // Ahead of the tip, where the two sides of the crack are joined.
    int seed =
        IntStream.range(0, quality.length)
            .filter(i -> i % width >= view.tipX())
            .boxed()
            .min(best)
            .orElseThrow();
    phase.values()[seed] = wrapped.values()[seed];
    edge.add(seed);
    int[][] steps = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    while (!edge.isEmpty()) {
      int from = edge.remove();
      for (int[] step : steps) {
        int x = from % width + step[0];
        int y = from / width + step[1];
        if (coherence.at(x, y) >= LEAST_COHERENCE
            && Double.isNaN(phase.at(x, y))
            && !Double.isNaN(wrapped.at(x, y))
            && !view.parts(x, y, from / width)) {
          phase.values()[y * width + x] =
              (float) MathUtils.normalizeAngle(wrapped.at(x, y), phase.values()[from]);
          edge.add(y * width + x);
        }
      }
    }
    return phase;
  }

  private Field blurred(Field field, double sigma) {
    int reach = (int) Math.ceil(2.5 * sigma);
    double[] kernel =
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(i -> Math.exp(-i * i / (2 * sigma * sigma)))
            .toArray();
    return along(along(field, kernel, 1, 0), kernel, 0, 1);
  }

  private Field along(Field field, double[] kernel, int across, int down) {
    int reach = kernel.length / 2;
    return field.map(
        (x, y) -> {
          double sum = 0;
          double weights = 0;
          for (int i = -reach; i <= reach; i++) {
            double value = field.at(x + i * across, y + i * down);
            if (!Double.isNaN(value) && !view.parts(x, y, y + i * down)) {
              sum += kernel[i + reach] * value;
              weights += kernel[i + reach];
            }
          }
          return sum / weights;
        });
  }
}
