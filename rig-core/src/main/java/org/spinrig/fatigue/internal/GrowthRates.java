package org.spinrig.fatigue.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.descriptive.rank.Median;

/** da/dN from readings of a crack, by the two methods of ASTM E647. */
public final class GrowthRates {
  private static final int HALF_WINDOW = 3;
  private static final int MOST_POINTS = 100;
  private static final int LEAST_FOR_NOISE = 50;

  private GrowthRates() {}

  /** Metres a cycle, at a crack length. */
  public record Rate(double crack, double rate) {}

  /**
   * Averages dense readings into points far enough apart for their differences to stand clear of
   * the noise.
   */
  public static List<CrackPoint> spaced(List<CrackPoint> readings) {
    if (readings.isEmpty()) {
      return readings;
    }
    double span = readings.get(readings.size() - 1).crack() - readings.get(0).crack();
    double step = Math.max(span / MOST_POINTS, 6 * noise(readings));
    List<CrackPoint> points = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= readings.size(); i++) {
      if (i == readings.size() || readings.get(i).crack() - readings.get(first).crack() > step) {
        List<CrackPoint> group = readings.subList(first, i);
        CrackPoint mean =
            new CrackPoint(
                group.stream().mapToDouble(CrackPoint::cycles).average().orElseThrow(),
                group.stream().mapToDouble(CrackPoint::crack).average().orElseThrow());
        if (points.isEmpty() || isBeyond(mean, points.get(points.size() - 1))) {
          points.add(mean);
        }
        first = i;
      }
    }
    return points;
  }

  private static boolean isBeyond(CrackPoint point, CrackPoint last) {
    return point.cycles() > last.cycles() && point.crack() > last.crack();
  }

  /**
   * One reading's standard deviation. Among few readings it cannot be told from the curve, and
   * counts as zero.
   */
  public static double noise(List<CrackPoint> readings) {
    double[] bends =
        IntStream.range(1, readings.size() - 1)
            .mapToDouble(
                i ->
                    Math.abs(
                        readings.get(i - 1).crack()
                            - 2 * readings.get(i).crack()
                            + readings.get(i + 1).crack()))
            .toArray();
    return bends.length < LEAST_FOR_NOISE
        ? 0
        : new Median().evaluate(bends) / (0.6745 * Math.sqrt(6));
  }

  /** The slope between neighbours, at their mean length. */
  public static List<Rate> secant(List<CrackPoint> points) {
    return IntStream.range(1, points.size())
        .mapToObj(
            i -> {
              CrackPoint before = points.get(i - 1);
              CrackPoint after = points.get(i);
              return new Rate(
                  (before.crack() + after.crack()) / 2,
                  (after.crack() - before.crack()) / (after.cycles() - before.cycles()));
            })
        .toList();
  }

  /** The slope of a parabola through seven points, at the middle one and its fitted length. */
  public static List<Rate> polynomial(List<CrackPoint> points) {
    return IntStream.range(HALF_WINDOW, points.size() - HALF_WINDOW)
        .mapToObj(i -> parabola(points.subList(i - HALF_WINDOW, i + HALF_WINDOW + 1)))
        .toList();
  }

  private static Rate parabola(List<CrackPoint> seven) {
    double middle = seven.get(HALF_WINDOW).cycles();
    double scale = (seven.get(2 * HALF_WINDOW).cycles() - seven.get(0).cycles()) / 2;
    double[][] design =
        seven.stream()
            .mapToDouble(point -> (point.cycles() - middle) / scale)
            .mapToObj(x -> new double[] {1, x, x * x})
            .toArray(double[][]::new);
    RealVector terms =
        new QRDecomposition(new Array2DRowRealMatrix(design, false))
            .getSolver()
            .solve(
                new ArrayRealVector(
                    seven.stream().mapToDouble(CrackPoint::crack).toArray(), false));
    return new Rate(terms.getEntry(0), terms.getEntry(1) / scale);
  }
}
