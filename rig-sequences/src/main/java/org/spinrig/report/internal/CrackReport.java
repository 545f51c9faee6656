package org.spinrig.report.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.evidence.internal.CrackEvidence;
import org.spinrig.evidence.internal.RunEvidence;
import org.spinrig.fatigue.internal.CrackPoint;
import org.spinrig.fatigue.internal.Growth;
import org.spinrig.fatigue.internal.GrowthCharts;
import org.spinrig.fatigue.internal.GrowthRates;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.runs.internal.CrackLog;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Figures;

/** The plots and tables of numbers of a fatigue test. */
final class CrackReport {
  private static final int POINTS = 1500;

  private CrackReport() {}

  static List<Chart> charts(CrackEvidence crack, RunEvidence run) {
    List<Chart> charts = new ArrayList<>();
    if (crack.hasGrown()) {
      Map<String, Growth> curves = new LinkedHashMap<>(Map.of("predicted", crack.predicted()));
      if (!crack.history().overloads().isEmpty()) {
        curves.put("without overload", crack.design().under(crack.history().withoutOverloads()));
      }
      charts.add(GrowthCharts.length(curves, crack.first(), crack.last().crack(), crack.points()));
      charts.add(
          GrowthCharts.rate(curves, crack.first().crack(), crack.last().crack(), crack.points()));
    }
    charts.add(peaks(crack.log().turns()));
    run.stepsOfKind("overload").stream()
        .limit(4)
        .forEach(
            step ->
                waveform(run, "Load around " + step.step().name(), step.from() - 5, step.to() + 5)
                    .ifPresent(charts::add));
    if (run.log().earlyEnd().isPresent()) {
      double end = run.log().haltTime().orElse(run.envelope().duration());
      waveform(run, "Load at the early end", end - 3, end + 3).ifPresent(charts::add);
    }
    return charts;
  }

  private static Chart peaks(List<CrackLog.Turns> all) {
    int stride = all.size() / POINTS + 1;
    List<List<CrackLog.Turns>> groups =
        IntStream.iterate(0, i -> i < all.size(), i -> i + stride)
            .mapToObj(i -> all.subList(i, Math.min(all.size(), i + stride)))
            .toList();
    ToDoubleFunction<List<CrackLog.Turns>> cycles =
        group -> (double) group.get(group.size() - 1).cycles();
    return Chart.lines(
        "Peaks and valleys",
        "The highest peak and the lowest valley of each stretch.",
        "Cycles",
        "Load (kN)",
        List.of(
            Series.of(
                "peaks",
                0,
                Stroke.DOTS,
                groups,
                cycles,
                group ->
                    group.stream()
                        .flatMapToDouble(turns -> DoubleStream.of(turns.peaks()))
                        .max()
                        .orElse(Double.NaN)),
            Series.of(
                "valleys",
                0,
                Stroke.DOTS,
                groups,
                cycles,
                group ->
                    group.stream()
                        .flatMapToDouble(turns -> DoubleStream.of(turns.valleys()))
                        .min()
                        .orElse(Double.NaN))));
  }

  private static Optional<Chart> waveform(RunEvidence run, String title, double from, double to) {
    Layout layout = run.layout();
    int load = layout.channels().indexOf(layout.transducer(true));
    int stroke = layout.channels().indexOf(layout.transducer(false));
    int time = layout.width() - 1;
    List<float[]> scans = new ArrayList<>();
    run.waveforms()
        .replay(
            (samples, count) -> {
              for (int at = 0; at < count * layout.width(); at += layout.width()) {
                float now = samples[at + time];
                if (now >= from
                    && now <= to
                    && (scans.isEmpty()
                        || now - scans.get(scans.size() - 1)[time] >= (to - from) / POINTS)) {
                  scans.add(Arrays.copyOfRange(samples, at, at + layout.width()));
                }
              }
            });
    return Optional.of(
            new Chart(
                Chart.Kind.LINES,
                title,
                "",
                "Time from " + Figures.fixed(from, 1) + " s (s)",
                List.of("Load (kN)", "Stroke (mm)"),
                List.of(
                    Series.of(
                        "load",
                        0,
                        Stroke.SOLID,
                        scans,
                        scan -> scan[time] - from,
                        scan -> scan[load]),
                    Series.of(
                        "stroke",
                        1,
                        Stroke.SOLID,
                        scans,
                        scan -> scan[time] - from,
                        scan -> scan[stroke]))))
        .filter(chart -> !scans.isEmpty());
  }

  static void putTables(Path folder, CrackEvidence crack) {
    Reports.put(
        folder,
        "crack.csv",
        csv(
            "cycles,crack_mm",
            crack.log().readings().stream()
                .map(
                    point ->
                        Figures.fixed(point.cycles(), 1)
                            + ","
                            + Figures.fixed(1e3 * point.crack(), 5))));
    Reports.put(
        folder,
        "peaks.csv",
        csv(
            "by_cycles,kind,load_kN",
            crack.log().turns().stream()
                .flatMap(
                    turns ->
                        Stream.concat(
                            DoubleStream.of(turns.peaks())
                                .mapToObj(load -> turns.cycles() + ",peak," + load),
                            DoubleStream.of(turns.valleys())
                                .mapToObj(load -> turns.cycles() + ",valley," + load)))));
    if (crack.hasGrown()) {
      putRates(folder, crack.points(), crack.predicted());
    }
  }

  static void putRates(Path folder, List<CrackPoint> points, Growth growth) {
    BiFunction<String, List<GrowthRates.Rate>, Stream<String>> rows =
        (method, rates) ->
            rates.stream()
                .map(
                    rate ->
                        String.join(
                            ",",
                            method,
                            Figures.fixed(1e3 * rate.crack(), 4),
                            Figures.of(growth.range(rate.crack())),
                            Figures.compact(rate.rate())));
    Reports.put(
        folder,
        "rates.csv",
        csv(
            "method,crack_mm,delta_k_MPa_sqrt_m,rate_m_per_cycle",
            Stream.concat(
                rows.apply("secant", GrowthRates.secant(points)),
                rows.apply("seven-point", GrowthRates.polynomial(points)))));
  }

  private static String csv(String headings, Stream<String> rows) {
    return Stream.concat(Stream.of(headings), rows).collect(Collectors.joining("\n", "", "\n"));
  }
}
