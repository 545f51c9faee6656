package org.spinrig.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.models.internal.Model;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.spectra.internal.Excerpt;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Plane;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/**
 * Spectra stacked by speed: of one probe, or the full spectrum of a pair where whirl is looked for.
 */
final class Waterfall {
  private static final int SPECTRA = 32;
  private static final int LINES = 481;

  /** Averaging down to this takes 0.04 % off the 1X, and 0.4 % off the 3X. */
  private static final int POINTS_A_TURN = 64;

  private final Findings findings;
  private final List<Reading> rungs;

  private Waterfall(Findings findings) {
    this.findings = findings;
    rungs = rungs();
  }

  static Chart of(Findings findings, Waveforms waveforms, Optional<Model> model) {
    return new Waterfall(findings).draw(waveforms, model);
  }

  /** Readings at even steps of speed and at each peak or whirl, or one if the speed is constant. */
  private List<Reading> rungs() {
    List<Reading> all = findings.readings();
    double low = Reading.nearest(all, Reading::speed, 0).speed();
    double high = Reading.nearest(all, Reading::speed, 2 * findings.highestSpeed()).speed();
    if (high < 1.05 * low) {
      return List.of(all.get(all.size() / 2));
    }
    DoubleStream even =
        IntStream.range(0, SPECTRA).mapToDouble(i -> low + (high - low) * i / (SPECTRA - 1));
    Stream<Reading> bySpeed =
        DoubleStream.concat(even, findings.resonances().stream().mapToDouble(Resonance::peakSpeed))
            .mapToObj(speed -> Reading.nearest(all, Reading::speed, speed));
    Stream<Reading> whirling =
        findings.whirl().all().stream()
            .map(whirl -> Reading.nearest(all, Reading::time, whirl.largest().time()));
    return Stream.concat(bySpeed, whirling)
        .distinct()
        .sorted(Comparator.comparingDouble(Reading::speed))
        .toList();
  }

  private Chart draw(Waveforms waveforms, Optional<Model> model) {
    Optional<Plane> pair = findings.whirl().planes().stream().findFirst();
    List<Excerpt> excerpts =
        Excerpt.cut(
            waveforms,
            rungs.stream()
                .map(
                    rung -> {
                      double half =
                          Speeds.TURN
                              * Math.max(
                                  2 / rung.speed(),
                                  (pair.isPresent() ? 50 : 12) / findings.highestSpeed());
                      return new Excerpt.Span(rung.time() - half, rung.time() + half);
                    })
                .toList(),
            POINTS_A_TURN * Speeds.hertz(findings.highestSpeed()));
    int probe = liveliestProbe();
    Channel.Probe channel = findings.probes().get(probe);
    double top =
        Math.min(
            waveforms.layout().rate() / 2,
            (pair.isPresent() ? 1.25 : 3.5) * Speeds.hertz(findings.highestSpeed()));
    double bottom = pair.isPresent() ? -top : 0;
    double[] hertz =
        IntStream.range(0, LINES)
            .mapToDouble(line -> bottom + (top - bottom) * line / (LINES - 1))
            .toArray();
    List<double[]> spectra =
        excerpts.stream()
            .map(
                excerpt ->
                    pair.map(plane -> excerpt.fullSpectrum(plane, hertz))
                        .orElseGet(() -> excerpt.spectrum(probe, hertz)))
            .toList();
    String subject = pair.map(Plane::name).orElse(channel.name());
    String xLabel = pair.isPresent() ? "Frequency (Hz); negative is backward" : "Frequency (Hz)";
    if (rungs.size() == 1) {
      return Chart.lines(
          "Spectrum: " + subject,
          "At " + Speeds.text(rungs.get(0).speed()) + ".",
          xLabel,
          "Amplitude (" + (channel.unit() + " 0-pk)").strip(),
          List.of(new Series(subject, 0, Stroke.SOLID, hertz, spectra.get(0))));
    }
    List<Series> lines =
        new ArrayList<>(
            List.of(
                Series.of(
                    "1X",
                    0,
                    Stroke.DASHED,
                    rungs,
                    rung -> Speeds.hertz(rung.speed()),
                    Waterfall::rpm)));
    model
        .filter(known -> pair.isPresent())
        .ifPresent(
            known ->
                lines.add(
                    Series.of(
                        "predicted whirl",
                        0,
                        Stroke.DASHED,
                        rungs,
                        rung -> known.whirlHertz(rung.speed()),
                        Waterfall::rpm)));
    return stacked(
        (pair.isPresent() ? "Full-spectrum cascade: " : "Waterfall: ") + subject,
        xLabel,
        channel.unit(),
        hertz,
        spectra,
        lines);
  }

  private Chart stacked(
      String title,
      String xLabel,
      String unit,
      double[] hertz,
      List<double[]> spectra,
      List<Series> lines) {
    double tallest =
        spectra.stream().flatMapToDouble(DoubleStream::of).filter(Double::isFinite).max().orElse(1);
    double height = Speeds.rpm(rungs.get(rungs.size() - 1).speed() - rungs.get(0).speed()) / 5;

    List<Series> series = new ArrayList<>();
    for (int i = 0; i < rungs.size(); i++) {
      double base = rpm(rungs.get(i));
      series.add(
          new Series(
              "spectra",
              0,
              Stroke.THIN,
              hertz,
              DoubleStream.of(spectra.get(i))
                  .map(amplitude -> base + amplitude / tallest * height)
                  .toArray()));
    }
    series.addAll(lines);
    String note =
        "Each spectrum stands on its speed; the tallest peak is "
            + Figures.readable(tallest, unit)
            + " 0-pk. A fast ramp smears its peaks.";
    return Chart.lines(title, note, xLabel, "Speed (rpm)", series);
  }

  private static double rpm(Reading rung) {
    return Speeds.rpm(rung.speed());
  }

  private int liveliestProbe() {
    return IntStream.range(0, findings.probes().size())
        .boxed()
        .max(
            Comparator.comparingDouble(
                i ->
                    rungs.stream()
                        .mapToDouble(rung -> rung.oneX(i).norm())
                        .filter(Double::isFinite)
                        .sum()))
        .orElseThrow();
  }
}
