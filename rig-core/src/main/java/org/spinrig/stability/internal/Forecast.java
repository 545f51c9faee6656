package org.spinrig.stability.internal;

import java.util.ArrayList;
import org.spinrig.plots.internal.Chart;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.DoubleSummaryStatistics;
import org.spinrig.units.internal.Figures;
import java.util.stream.IntStream;
import java.util.List;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.units.internal.Speeds;
import org.spinrig.plots.internal.Chart.Stroke;

/**
 * The threshold that measured dampings point to. The design's curve is stretched along the speed, and scaled in height, until it fits them.
 *
 * @param low with {@code high}, the ends of an interval for about 95 % coverage
 */
public record Forecast(DampingCurve curve, List<Damping> points, double threshold, double low, double high, double height) {
  /** How far a unit's damping may be from the design's, at the same share of its threshold. */
  private static final double HEIGHT_SPREAD = 0.2;

  /** How far each point may lie off the design's shape, as a share of its damping. */
  private static final double SHAPE_ERROR = 0.03;

  /** What the shape may be wrong by beyond the last point, as a share of the way that is left. */
  private static final double REACH_ERROR = 0.15;

  private static final int TRIALS = 1500;
  private static final double FURTHEST = 3;

  private record Trial(double threshold, double height, double cost) {}

  /** Needs one point at least. */
  public static Forecast of(DampingCurve curve, List<Damping> points) {
    double top = points.stream().mapToDouble(Damping::speed).max().orElseThrow();
    List<Trial> trials = IntStream.range(0, TRIALS).mapToObj(i -> trial(curve, points, top * Math.pow(FURTHEST, (double) i / TRIALS))).toList();
    Trial best = Collections.min(trials, Comparator.comparingDouble(Trial::cost));
    // Points that stray from the shape widen the interval.
    double allowed = best.cost() + 4 * Math.max(1, best.cost() / Math.max(1, points.size() - 1));
    DoubleSummaryStatistics likely = trials.stream().filter(trial -> trial.cost() <= allowed).mapToDouble(Trial::threshold).summaryStatistics();
    double reach = REACH_ERROR * (best.threshold() - top);
    return new Forecast(curve, List.copyOf(points), best.threshold(), best.threshold() - Math.hypot(best.threshold() - likely.getMin(), reach), best.threshold() + Math.hypot(likely.getMax() - best.threshold(), reach), best.height());
  }

  private static Trial trial(DampingCurve curve, List<Damping> points, double threshold) {
    double shapes = Math.pow(HEIGHT_SPREAD, -2);
    double products = shapes;
    double squares = shapes;
    for (Damping point : points) {
      double shape = curve.ratioAt(point.speed() / threshold);
      double weight = 1 / (Math.pow(point.uncertainty() / 2, 2) + Math.pow(SHAPE_ERROR * point.ratio(), 2) + 1e-10);
      shapes += weight * shape * shape;
      products += weight * shape * point.ratio();
      squares += weight * point.ratio() * point.ratio();
    }
    return new Trial(threshold, products / shapes, squares - products * products / shapes);
  }

  /** The longer side of the interval. */
  public double uncertainty() { return Math.max(threshold - low, high - threshold); }

  public String text() { return Figures.rounded(Speeds.rpm(threshold), 4) + " rpm, from " + Figures.rounded(Speeds.rpm(low), 4) + " to " + Figures.rounded(Speeds.rpm(high), 4) + " rpm"; }

  public Chart chart() {
    List<Double> shares = IntStream.rangeClosed(45, 100).mapToObj(i -> i / 100.0).toList();
    List<Series> series = new ArrayList<>();
    series.add(Series.of("measured", 0, Stroke.DOTS, points, point -> Speeds.rpm(point.speed()), Damping::ratio));
    series.add(new Series("measured", 0, Stroke.THIN,
        points.stream().flatMapToDouble(point -> DoubleStream.generate(() -> Speeds.rpm(point.speed())).limit(3)).toArray(),
        points.stream().flatMapToDouble(point -> DoubleStream.of(point.ratio() - point.uncertainty(), point.ratio() + point.uncertainty(), Double.NaN)).toArray()));
    series.add(Series.of("forecast", 0, Stroke.SOLID, shares, share -> Speeds.rpm(share * threshold), share -> Math.max(0, height * curve.ratioAt(share))));
    series.add(Series.of("design", 0, Stroke.DASHED, shares, share -> Speeds.rpm(share * curve.threshold()), share -> Math.max(0, curve.ratioAt(share))));
    series.add(Series.of("interval", 0, Stroke.LINKED_DOTS, List.of(low, high), Speeds::rpm, end -> 0));
    return Chart.lines("Damping against speed", "Whirl is forecast at " + text() + ".", "Speed (rpm)", "Damping ratio", series);
  }
}
