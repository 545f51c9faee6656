package org.spinrig.live.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.report.internal.OrbitCharts;
import org.spinrig.spectra.internal.Excerpt;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Plane;
import org.spinrig.units.internal.Speeds;

/** Orbits, waveforms and spectra of the last few turns. */
final class ScopeCharts {
  private static final int TURNS = 16;
  private static final int TURNS_DRAWN = 4;
  private static final int ORDERS = 4;
  private static final int LINES = 200;

  private final Layout layout;
  private final Excerpt excerpt;
  private final double start;
  private final double turn;
  private final List<Integer> drawn;

  private ScopeCharts(Layout layout, Scope.Sweep sweep, double turn) {
    this.layout = layout;
    this.turn = turn;
    excerpt = sweep.excerpt();
    start = sweep.start();
    drawn =
        IntStream.range(
                (int) Math.max(0, excerpt.length() - TURNS_DRAWN * turn * excerpt.rate()),
                excerpt.length())
            .boxed()
            .toList();
  }

  /** {@code marks} holds the times of the keyphasor's latest marks. */
  static Map<String, Chart> of(Scope scope, double speed, List<Double> marks) {
    double turn = speed > Speeds.RPM ? Speeds.TURN / speed : 0.05;
    return scope
        .latest(TURNS * turn)
        .map(sweep -> new ScopeCharts(scope.layout(), sweep, turn))
        .map(
            charts ->
                Map.of(
                    "orbit",
                    charts.orbit(marks),
                    "waveform",
                    charts.waveform(),
                    "spectrum",
                    charts.spectrum()))
        .orElse(Map.of());
  }

  private Chart orbit(List<Double> marks) {
    List<Integer> marked =
        marks.stream()
            .map(time -> (int) Math.round((time - start) * excerpt.rate()))
            .filter(i -> i >= drawn.get(0) && i < excerpt.length())
            .toList();
    List<Series> series = new ArrayList<>();
    for (Plane plane : layout.pairs()) {
      series.add(OrbitCharts.path(plane, excerpt, Stroke.SOLID, drawn));
      series.add(
          OrbitCharts.path(plane, excerpt, Stroke.MARK, plane.hasPhase() ? marked : List.of()));
    }
    return new Chart(Chart.Kind.ORBIT, "Orbits", "", "x (um)", List.of("y (um)"), series);
  }

  private Chart waveform() {
    double unit = turn < 0.1 ? 1e3 : 1;
    return Chart.lines(
        "Waveform",
        "",
        unit > 1 ? "Time (ms)" : "Time (s)",
        "um",
        byProbe(
            (name, probe) ->
                Series.of(
                    name,
                    0,
                    Stroke.THIN,
                    drawn,
                    i -> unit * (i - drawn.get(0)) / excerpt.rate(),
                    i -> excerpt.samples()[probe][i])));
  }

  private Chart spectrum() {
    double top = Math.min(ORDERS / turn, excerpt.rate() / 2);
    double[] hertz =
        IntStream.rangeClosed(1, LINES).mapToDouble(line -> top * line / LINES).toArray();
    return Chart.lines(
        "Spectrum",
        "",
        "Frequency (Hz)",
        "um 0-pk",
        byProbe(
            (name, probe) ->
                new Series(name, 0, Stroke.THIN, hertz, excerpt.spectrum(probe, hertz))));
  }

  private List<Series> byProbe(BiFunction<String, Integer, Series> series) {
    List<Channel.Probe> probes = layout.probes();
    return IntStream.range(0, probes.size())
        .mapToObj(i -> series.apply(probes.get(i).name(), i))
        .toList();
  }
}
