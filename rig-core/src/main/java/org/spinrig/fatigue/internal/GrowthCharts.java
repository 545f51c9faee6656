package org.spinrig.fatigue.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;

/** Plots of growth, as modelled by named curves and as measured. */
public final class GrowthCharts {
  private static final String CRACK = "Crack length (mm)";

  private GrowthCharts() {}

  public static Chart length(
      Map<String, Growth> curves, CrackPoint start, double to, List<CrackPoint> points) {
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (name, growth) ->
            series.add(
                curve(
                    name,
                    series.isEmpty(),
                    growth,
                    start.crack(),
                    to,
                    crack -> start.cycles() + growth.cycles(start.crack(), crack),
                    crack -> 1e3 * crack)));
    if (!points.isEmpty()) {
      series.add(
          Series.of(
              "measured",
              0,
              Stroke.DOTS,
              points,
              CrackPoint::cycles,
              point -> 1e3 * point.crack()));
    }
    return Chart.lines("Crack length", "", "Cycles", CRACK, series);
  }

  public static Chart rate(
      Map<String, Growth> curves, double from, double to, List<CrackPoint> points) {
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (name, growth) ->
            series.add(
                curve(
                    name,
                    series.isEmpty(),
                    growth,
                    from,
                    to,
                    crack -> 1e3 * crack,
                    crack -> 1e9 * growth.rate(crack))));
    if (!points.isEmpty()) {
      series.add(measured("secant", Stroke.DOTS, GrowthRates.secant(points)));
      series.add(measured("seven-point", Stroke.LINKED_DOTS, GrowthRates.polynomial(points)));
    }
    return Chart.lines(
        "Growth rate",
        points.isEmpty() ? "" : "By the secant and polynomial methods of ASTM E647.",
        CRACK,
        "da/dN (nm/cycle)",
        series);
  }

  private static Series measured(String name, Stroke stroke, List<GrowthRates.Rate> rates) {
    return Series.of(name, 0, stroke, rates, rate -> 1e3 * rate.crack(), rate -> 1e9 * rate.rate());
  }

  private static Series curve(
      String name,
      boolean main,
      Growth growth,
      double from,
      double to,
      DoubleUnaryOperator x,
      DoubleUnaryOperator y) {
    double[] lengths = growth.lengths(from, to);
    return new Series(
        name,
        0,
        main ? Stroke.SOLID : Stroke.DASHED,
        DoubleStream.of(lengths).map(x).toArray(),
        DoubleStream.of(lengths).map(y).toArray());
  }
}
