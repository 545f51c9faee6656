package org.spinrig.espi.internal;

import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** Values on a grid, row by row. NaN is a place without one. */
public record Field(int width, int height, float[] values) {
  /** What gives each place its value. */
  public interface Source {
    double at(int x, int y);
  }

  public static Field of(int width, int height, Source source) {
    float[] values = new float[width * height];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) source.at(i % width, i / width);
    }
    return new Field(width, height, values);
  }

  /** NaN outside the grid. */
  public double at(int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? Double.NaN : values[y * width + x];
  }

  public Field map(Source source) {
    return of(width, height, source);
  }

  /** NaN if it has no values. */
  public double percentile(double percent) {
    return new Percentile(percent)
        .evaluate(
            IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .filter(Double::isFinite)
                .toArray());
  }
}
