package org.spinrig.report.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.models.internal.Orbit;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.spectra.internal.Excerpt;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Plane;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** Orbits and the waterfall, from short excerpts of the samples. */
final class WaveformCharts {
  private static final int MOST_ORBITS = 6;
  private static final int ORBIT_TURNS = 3;
  private static final int SPECTRA = 32;
  private static final int LINES = 360;

  private final Findings findings;
  private final Layout layout;

  private WaveformCharts(Findings findings, Layout layout) {
    this.findings = findings;
    this.layout = layout;
  }

  /** {@code orbitsAt} holds the readings whose turns are worth drawing. */
  static List<Chart> of(Findings findings, List<Reading> orbitsAt) {
    return findings
        .waveforms()
        .filter(any -> !findings.readings().isEmpty())
        .map(
            waveforms -> new WaveformCharts(findings, waveforms.layout()).draw(waveforms, orbitsAt))
        .orElse(List.of());
  }

  static Reading nearest(List<Reading> readings, double speed) {
    return Collections.min(
        readings, Comparator.comparingDouble(reading -> Math.abs(reading.speed() - speed)));
  }

  private List<Chart> draw(Waveforms waveforms, List<Reading> orbitsAt) {
    List<Reading> orbits =
        layout.planes().stream().anyMatch(Plane::isPair)
            ? orbitsAt.stream().limit(MOST_ORBITS).toList()
            : List.of();
    List<Reading> rungs = rungs();
    List<Excerpt.Span> spans = new ArrayList<>();
    orbits.forEach(
        at ->
            spans.add(
                new Excerpt.Span(
                    at.start(),
                    at.start()
                        + Math.min(ORBIT_TURNS, Math.max(1, at.turns()))
                            * Speeds.TURN
                            / at.speed())));
    for (Reading rung : rungs) {
      double half = Speeds.TURN * Math.max(2 / rung.speed(), 12 / findings.highestSpeed());
      spans.add(new Excerpt.Span(rung.time() - half, rung.time() + half));
    }
    List<Excerpt> excerpts = Excerpt.cut(waveforms, spans);
    List<Chart> charts = new ArrayList<>();
    IntStream.range(0, orbits.size())
        .forEach(i -> charts.add(orbit(orbits.get(i), excerpts.get(i))));
    charts.add(waterfall(rungs, excerpts.subList(orbits.size(), excerpts.size())));
    return charts;
  }

  /** Readings at even steps of speed and at each peak, or one if the speed is constant. */
  private List<Reading> rungs() {
    List<Reading> all = findings.readings();
    double low = nearest(all, 0).speed();
    double high = nearest(all, 2 * findings.highestSpeed()).speed();
    if (high < 1.05 * low) {
      return List.of(all.get(all.size() / 2));
    }
    DoubleStream even =
        IntStream.range(0, SPECTRA).mapToDouble(i -> low + (high - low) * i / (SPECTRA - 1));
    return DoubleStream.concat(
            even, findings.resonances().stream().mapToDouble(Resonance::peakSpeed))
        .sorted()
        .mapToObj(speed -> nearest(all, speed))
        .distinct()
        .toList();
  }

  private Chart orbit(Reading at, Excerpt excerpt) {
    List<Series> series = new ArrayList<>();
    int stride = Math.max(1, excerpt.length() / 500);
    for (Plane plane : layout.planes().stream().filter(Plane::isPair).toList()) {
      IntFunction<Orbit> point =
          scan -> plane.orbit(probe -> new Complex(excerpt.samples()[probe][scan]));
      List<Orbit> path =
          IntStream.range(0, excerpt.length())
              .filter(scan -> scan % stride == 0 || scan == excerpt.length() - 1)
              .mapToObj(point)
              .toList();
      series.add(
          Series.of(
              plane.name(),
              0,
              Stroke.SOLID,
              path,
              each -> each.x().getReal(),
              each -> each.y().getReal()));
      series.add(
          Series.of(
              plane.name(),
              0,
              Stroke.MARK,
              path.stream().limit(1).toList(),
              each -> each.x().getReal(),
              each -> each.y().getReal()));
    }
    String unit = layout.probes().get(0).unit();
    return new Chart(
        Chart.Kind.ORBIT,
        "Orbit at " + Speeds.text(at.speed()),
        "Unfiltered, runout included. The dot is the keyphasor's mark; rotation is from x to y.",
        "x (" + unit + ")",
        List.of("y (" + unit + ")"),
        series);
  }

  private Chart waterfall(List<Reading> rungs, List<Excerpt> excerpts) {
    int probe =
        IntStream.range(0, findings.probes().size())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i ->
                        rungs.stream()
                            .mapToDouble(rung -> rung.oneX(i).norm())
                            .filter(Double::isFinite)
                            .sum()))
            .orElseThrow();
    Channel.Probe channel = findings.probes().get(probe);
    double top = Math.min(layout.rate() / 2, 3.5 * Speeds.hertz(findings.highestSpeed()));
    double[] hertz =
        IntStream.range(0, LINES).mapToDouble(line -> top * line / (LINES - 1)).toArray();
    List<double[]> spectra =
        excerpts.stream().map(excerpt -> excerpt.spectrum(probe, top, LINES)).toList();
    if (rungs.size() == 1) {
      return Chart.lines(
          "Spectrum: " + channel.name(),
          "At " + Speeds.text(rungs.get(0).speed()) + ".",
          "Frequency (Hz)",
          "Amplitude (" + (channel.unit() + " 0-pk)").strip(),
          List.of(new Series(channel.name(), 0, Stroke.SOLID, hertz, spectra.get(0))));
    }
    double tallest =
        spectra.stream().flatMapToDouble(DoubleStream::of).filter(Double::isFinite).max().orElse(1);
    double height = Speeds.rpm(rungs.get(rungs.size() - 1).speed() - rungs.get(0).speed()) / 5;
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < rungs.size(); i++) {
      double rpm = Speeds.rpm(rungs.get(i).speed());
      series.add(
          new Series(
              "spectra",
              0,
              Stroke.THIN,
              hertz,
              DoubleStream.of(spectra.get(i))
                  .map(amplitude -> rpm + amplitude / tallest * height)
                  .toArray()));
    }
    series.add(
        Series.of(
            "1X",
            0,
            Stroke.DASHED,
            rungs,
            rung -> Speeds.hertz(rung.speed()),
            rung -> Speeds.rpm(rung.speed())));
    String note =
        "Each spectrum stands on its speed; the tallest peak is "
            + Figures.readable(tallest, channel.unit())
            + " 0-pk. A fast ramp smears its peaks.";
    return Chart.lines(
        "Waterfall: " + channel.name(), note, "Frequency (Hz)", "Speed (rpm)", series);
  }
}
