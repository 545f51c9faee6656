package org.spinrig.stability.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/**
 * The threshold that measured dampings point to. The design's curve is stretched along the speed,
 * and bent as its neighbours' are, until it fits them.
 *
 * @param low with {@code high}, the ends of an interval for about 95 % coverage
 */
public record Forecast(
    DampingCurve curve,
    List<Damping> points,
    double threshold,
    double low,
    double high,
    RealVector departures) {

  /** How far each point may lie off the design's shape, as a share of its damping. */
  private static final double SHAPE_ERROR = 0.02;

  /** What the shape may be wrong by beyond the last point, as a share of the way that is left. */
  private static final double REACH_ERROR = 0.15;

  private static final double LEAST_RATIO = 0.002;
  private static final int TRIALS = 700;
  private static final double FURTHEST = 2.5;

  private record Trial(double threshold, RealVector departures, double cost) {}

  /** Needs one point at least. */
  public static Forecast of(DampingCurve curve, List<Damping> points) {
    double top = points.stream().mapToDouble(Damping::speed).max().orElseThrow();
    // A ratio's variance is proportional to the ratio. Pooling the factor keeps a low reading from
    // also weighing more.
    double spread =
        points.stream()
            .mapToDouble(
                point ->
                    Math.pow(point.uncertainty() / 2, 2) / Math.max(LEAST_RATIO, point.ratio()))
            .average()
            .orElseThrow();
    List<Trial> trials =
        IntStream.range(0, TRIALS)
            .mapToObj(
                i -> trial(curve, points, spread, top * Math.pow(FURTHEST, (double) i / TRIALS)))
            .toList();
    Trial best = Collections.min(trials, Comparator.comparingDouble(Trial::cost));
    double least = best.cost();
    // Points that stray from the shape widen the interval.
    double slack = Math.max(1, least / Math.max(1, points.size() - 1));
    List<Trial> likely =
        trials.stream().filter(trial -> trial.cost() <= least + 4 * slack).toList();
    double threshold = best.threshold();
    double reach = REACH_ERROR * (threshold - top);
    return new Forecast(
        curve,
        List.copyOf(points),
        threshold,
        threshold - Math.hypot(threshold - likely.get(0).threshold(), reach),
        threshold + Math.hypot(likely.get(likely.size() - 1).threshold() - threshold, reach),
        best.departures());
  }

  private static Trial trial(
      DampingCurve curve, List<Damping> points, double spread, double threshold) {
    int ways = curve.departuresAt(1).getDimension();
    RealMatrix normal = MatrixUtils.createRealIdentityMatrix(ways);
    RealVector pull = new ArrayRealVector(ways);
    double squares = 0;
    for (Damping point : points) {
      RealVector departures = curve.departuresAt(point.speed() / threshold);
      double miss = point.ratio() - curve.ratioAt(point.speed() / threshold);
      double weight =
          1
              / (spread * Math.max(LEAST_RATIO, point.ratio())
                  + Math.pow(SHAPE_ERROR * point.ratio(), 2)
                  + 1e-12);
      normal = normal.add(departures.outerProduct(departures).scalarMultiply(weight));
      pull.combineToSelf(1, weight * miss, departures);
      squares += weight * miss * miss;
    }
    RealVector best = new LUDecomposition(normal).getSolver().solve(pull);
    return new Trial(threshold, best, squares - best.dotProduct(pull));
  }

  public String text() {
    return Figures.rounded(Speeds.rpm(threshold), 4)
        + " rpm, from "
        + Figures.rounded(Speeds.rpm(low), 4)
        + " to "
        + Figures.rounded(Speeds.rpm(high), 4)
        + " rpm";
  }

  public Chart chart() {
    List<Double> shares = IntStream.rangeClosed(45, 100).mapToObj(i -> i / 100.0).toList();
    List<Series> series = new ArrayList<>();
    series.add(
        Series.of(
            "measured",
            0,
            Stroke.DOTS,
            points,
            point -> Speeds.rpm(point.speed()),
            Damping::ratio));
    series.add(
        new Series(
            "measured",
            0,
            Stroke.THIN,
            points.stream()
                .flatMapToDouble(
                    point -> DoubleStream.generate(() -> Speeds.rpm(point.speed())).limit(3))
                .toArray(),
            points.stream()
                .flatMapToDouble(
                    point ->
                        DoubleStream.of(
                            point.ratio() - point.uncertainty(),
                            point.ratio() + point.uncertainty(),
                            Double.NaN))
                .toArray()));
    series.add(
        Series.of(
            "forecast",
            0,
            Stroke.SOLID,
            shares,
            share -> Speeds.rpm(share * threshold),
            share ->
                Math.max(
                    0, curve.ratioAt(share) + departures.dotProduct(curve.departuresAt(share)))));
    series.add(
        Series.of(
            "design",
            0,
            Stroke.DASHED,
            shares,
            share -> Speeds.rpm(share * curve.threshold()),
            share -> Math.max(0, curve.ratioAt(share))));
    series.add(
        Series.of("interval", 0, Stroke.LINKED_DOTS, List.of(low, high), Speeds::rpm, end -> 0));
    return Chart.lines(
        "Damping against speed",
        "Whirl is forecast at " + text() + ".",
        "Speed (rpm)",
        "Damping ratio",
        series);
  }
}
