package org.spinrig.fatigue.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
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
    List<Series> series =
        curves(
            curves,
            start.crack(),
            to,
            (growth, crack) -> start.cycles() + growth.cycles(start.crack(), crack),
            (growth, crack) -> 1e3 * crack);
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
    List<Series> series =
        curves(
            curves,
            from,
            to,
            (growth, crack) -> 1e3 * crack,
            (growth, crack) -> 1e9 * growth.rate(crack));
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

  /** The first is solid, and the others are dashed. */
  private static List<Series> curves(
      Map<String, Growth> curves,
      double from,
      double to,
      ToDoubleBiFunction<Growth, Double> x,
      ToDoubleBiFunction<Growth, Double> y) {
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (name, growth) ->
            series.add(
                Series.of(
                    name,
                    0,
                    series.isEmpty() ? Stroke.SOLID : Stroke.DASHED,
                    DoubleStream.of(growth.lengths(from, to)).boxed().toList(),
                    crack -> x.applyAsDouble(growth, crack),
                    crack -> y.applyAsDouble(growth, crack))));
    return series;
  }
}
