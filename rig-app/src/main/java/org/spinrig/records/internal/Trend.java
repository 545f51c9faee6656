package org.spinrig.records.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinrig.json.internal.Json;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.units.internal.Figures;

/**
 * One check over runs, oldest first, as a Shewhart chart of individual values.
 *
 * @param latest the newest result, whose limits are the specification
 */
public record Trend(
    String sequence, RunRecord.Measured latest, List<String> runs, double[] values) {
  /** The mean range of two normal values, in standard deviations. */
  private static final double D2 = 1.128;

  private static final int ENOUGH = 25;

  static List<Trend> of(String sequence, List<RunRecord> oldestFirst) {
    Map<List<String>, List<Map.Entry<String, RunRecord.Measured>>> byCheck = new LinkedHashMap<>();
    for (RunRecord run : oldestFirst) {
      Map<String, Integer> seen = new HashMap<>();
      for (RunRecord.Measured check : run.checks()) {
        // Two checks of one name in a run are two trends.
        List<String> key =
            List.of(
                check.name(),
                check.unit(),
                String.valueOf(seen.merge(check.name(), 1, Integer::sum)));
        if (Double.isFinite(check.measured())) {
          byCheck
              .computeIfAbsent(key, absent -> new ArrayList<>())
              .add(Map.entry(run.summary().id(), check));
        }
      }
    }
    return byCheck.values().stream()
        .map(
            points ->
                new Trend(
                    sequence,
                    points.get(points.size() - 1).getValue(),
                    points.stream().map(Map.Entry::getKey).toList(),
                    points.stream().mapToDouble(point -> point.getValue().measured()).toArray()))
        .toList();
  }

  public double mean() {
    return DoubleStream.of(values).average().orElseThrow();
  }

  /** From the mean moving range, which a drift does not inflate. NaN without any spread. */
  public double sigma() {
    double range =
        IntStream.range(1, values.length)
            .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
            .average()
            .orElse(0);
    return range > 0 ? range / D2 : Double.NaN;
  }

  public double lowerControl() {
    return mean() - 3 * sigma();
  }

  public double upperControl() {
    return mean() + 3 * sigma();
  }

  public double cpk() {
    return capability(sigma());
  }

  public double ppk() {
    double mean = mean();
    return capability(
        Math.sqrt(
            DoubleStream.of(values).map(value -> (value - mean) * (value - mean)).sum()
                / (values.length - 1)));
  }

  private double capability(double deviation) {
    return Double.isNaN(sigma())
        ? Double.NaN
        : DoubleStream.of(latest.high() - mean(), mean() - latest.low())
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN)
            / (3 * deviation);
  }

  private int[] outside() {
    double low = lowerControl();
    double high = upperControl();
    return IntStream.range(0, values.length)
        .filter(i -> values[i] < low || values[i] > high)
        .toArray();
  }

  ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put("sequence", sequence)
            .put("check", latest.name())
            .put("unit", latest.unit())
            .put("mean", mean())
            .put("sigma", sigma())
            .put("lower_control", lowerControl())
            .put("upper_control", upperControl())
            .put("low", latest.low())
            .put("high", latest.high())
            .put("cpk", cpk())
            .put("ppk", ppk());
    json.set("out_of_control", Json.tree(IntStream.of(outside()).mapToObj(runs::get).toList()));
    json.set("runs", Json.tree(runs));
    return json.set("values", Json.tree(values));
  }

  List<String> row() {
    return List.of(
        sequence,
        latest.name(),
        values.length + (values.length < ENOUGH ? " (few)" : ""),
        (Figures.rounded(mean(), 4) + " " + latest.unit()).strip(),
        Double.isNaN(sigma())
            ? "-"
            : Figures.rounded(lowerControl(), 4) + " to " + Figures.rounded(upperControl(), 4),
        String.valueOf(outside().length),
        index(cpk()),
        index(ppk()));
  }

  private static String index(double value) {
    return Double.isNaN(value) ? "-" : Figures.fixed(value, 2);
  }

  public Chart chart() {
    List<Series> series = new ArrayList<>();
    series.add(points("measured", Stroke.LINKED_DOTS, IntStream.range(0, values.length).toArray()));
    series.add(levels("mean", Stroke.THIN, mean()));
    series.add(levels("control limits", Stroke.DASHED, lowerControl(), upperControl()));
    series.add(points("outside", Stroke.MARK, outside()));
    series.add(levels("specification", Stroke.SOLID, latest.low(), latest.high()));
    return Chart.lines(
        sequence + ": " + latest.name(),
        "Cpk " + index(cpk()),
        "Run, oldest first",
        latest.unit(),
        series);
  }

  private Series points(String name, Stroke stroke, int[] which) {
    return Series.of(
        name, 0, stroke, IntStream.of(which).boxed().toList(), i -> i + 1, i -> values[i]);
  }

  private Series levels(String name, Stroke stroke, double... heights) {
    int end = Math.max(10, values.length + 1);
    return new Series(
        name,
        0,
        stroke,
        DoubleStream.of(heights).flatMap(height -> DoubleStream.of(0, end, end)).toArray(),
        DoubleStream.of(heights)
            .flatMap(height -> DoubleStream.of(height, height, Double.NaN))
            .toArray());
  }
}
