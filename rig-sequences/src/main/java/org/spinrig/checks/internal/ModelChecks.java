package org.spinrig.checks.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.models.internal.Model;
import org.spinrig.orders.internal.Reading;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.resonance.internal.Resonances;
import org.spinrig.resonance.internal.Response;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;
import org.spinrig.units.internal.VibrationUnit;
import org.spinrig.whirl.internal.Whirl;
import org.spinrig.whirl.internal.WhirlFrame;

/** Judges what was found in a file against a model, wherever the record allows a comparison. */
public final class ModelChecks {
  /**
   * A mode needs about 1/(ζω) to answer; this bounds the share of its bandwidth that is swept
   * meanwhile.
   */
  private static final double FASTEST_RAMP = 0.5;

  private static final double STEADY = 0.01;
  private static final double LEAST_STEADY_SECONDS = 2;
  private static final double PROBE_ACCURACY = 0.01;

  private final Findings findings;
  private final Model model;
  private final List<CheckResult> results = new ArrayList<>();

  private ModelChecks(Findings findings, Model model) {
    this.findings = findings;
    this.model = model;
  }

  /** The bands are shares of the prediction. */
  public static List<CheckResult> of(
      Findings findings, Model model, double speedBand, double amplitudeBand) {
    ModelChecks checks = new ModelChecks(findings, model);
    IntStream.range(0, model.modeFrequencies().size())
        .forEach(mode -> checks.mode(mode + 1, band(speedBand)));
    checks.amplitudes(band(amplitudeBand));
    model.whirlThreshold().ifPresent(threshold -> checks.whirl(threshold, speedBand));
    if (checks.results.isEmpty()) {
      checks.undecided(
          "comparison with the model",
          "",
          Double.NaN,
          "the record passes none of the model's modes, and holds no steady speed in a channel of"
              + " length that is named for one of its planes ("
              + String.join(", ", model.planes())
              + ")");
    }
    return checks.results;
  }

  private static Limit band(double share) {
    return new Limit(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, share, 0);
  }

  private void mode(int mode, Limit limit) {
    double hertz = model.modeFrequencies().get(mode - 1);
    if (Speeds.TURN * hertz < 1.1 * findings.lowestSpeed()
        || Speeds.TURN * hertz > findings.highestSpeed() / 1.1) {
      return;
    }
    String name = "mode " + mode + " frequency";
    Optional<Resonance> found = SweptMode.pick(findings.resonances(), mode, Optional.of(model));
    if (found.isEmpty()) {
      undecided(name, "Hz", hertz, "the record shows no peak for it");
      return;
    }
    Resonance peak = found.get();
    if (rampAt(peak)
        > FASTEST_RAMP * Math.pow(2 * peak.dampingRatio() * Speeds.TURN * peak.hertz(), 2)) {
      undecided(
          name,
          "Hz",
          hertz,
          "the ramp is too fast, which shifts the peak at " + Figures.of(peak.hertz(), "Hz"));
      return;
    }
    int index =
        findings.probes().stream().map(Channel.Probe::name).toList().indexOf(peak.channel());
    Channel.Probe probe = findings.probes().get(index);
    double predicted =
        Optional.of(probe)
            .filter(each -> model.planes().contains(each.plane()))
            .flatMap(
                each ->
                    SweptMode.pick(
                        Resonances.in(
                            Response.predicted(
                                model, each, findings.responses().get(index).speeds())),
                        mode,
                        Optional.of(model)))
            .map(Resonance::hertz)
            .orElse(hertz);
    results.add(
        limit.judge(
            name,
            "Hz",
            Measurement.of(
                peak.hertz(), peak.hertzUncertainty(), predicted, "from " + peak.channel())));
  }

  /** In rad/s², from the time spent near a peak; zero if the record has no times. */
  private double rampAt(Resonance peak) {
    double speed = Speeds.TURN * peak.hertz();
    return Double.isNaN(findings.vectors().origin())
        ? 0
        : findings.legs().stream()
            .filter(leg -> leg.resonances().contains(peak))
            .mapToDouble(
                leg -> {
                  Reading below = Reading.nearest(leg.readings(), Reading::speed, 0.9 * speed);
                  Reading above = Reading.nearest(leg.readings(), Reading::speed, 1.1 * speed);
                  return above.time() == below.time()
                      ? Double.POSITIVE_INFINITY
                      : Math.abs((above.speed() - below.speed()) / (above.time() - below.time()));
                })
            .max()
            .orElse(0);
  }

  private void amplitudes(Limit limit) {
    List<Reading> steady = steadiest();
    for (int i = 0; i < findings.probes().size() && !steady.isEmpty(); i++) {
      Channel.Probe probe = findings.probes().get(i);
      Optional<VibrationUnit> unit = VibrationUnit.named(probe.unit());
      Reading mean = Reading.mean(steady);
      double predicted =
          model.planes().contains(probe.plane())
              ? 1e6
                  * requireNonNull(model.steady(mean.speed()).get(probe.plane()))
                      .along(probe.angle())
                      .norm()
              : Double.NaN;
      if (unit.isPresent() && Double.isFinite(predicted)) {
        int own = i;
        double scale = unit.get().factorTo(VibrationUnit.MICROMETRE, mean.speed()).norm();
        double size = scale * mean.oneX(i).norm();
        double scatter =
            scale
                * Math.sqrt(
                    steady.stream()
                        .mapToDouble(
                            each -> Math.pow(each.oneX(own).norm() - mean.oneX(own).norm(), 2))
                        .sum())
                / steady.size();
        results.add(
            limit.judge(
                probe.name() + " 1X amplitude (0-pk)",
                "um",
                Measurement.of(
                    size,
                    Math.hypot(2 * scatter, PROBE_ACCURACY * size),
                    predicted,
                    "at " + Speeds.text(mean.speed()) + ", runout included")));
      }
    }
  }

  /** The later half of the fastest stretch at one speed, or nothing. */
  private List<Reading> steadiest() {
    List<Reading> all = findings.waveforms().isPresent() ? findings.readings() : List.of();
    List<Reading> best = List.of();
    int from = 0;
    for (int to = 1; to <= all.size(); to++) {
      if (to == all.size() || Math.abs(all.get(to).speed() / all.get(from).speed() - 1) > STEADY) {
        if (to - from >= 8
            && all.get(to - 1).end() - all.get(from).start() >= LEAST_STEADY_SECONDS
            && (best.isEmpty() || all.get(from).speed() > best.get(0).speed())) {
          best = all.subList((from + to) / 2, to - 1);
        }
        from = to;
      }
    }
    return best;
  }

  private void whirl(double threshold, double band) {
    double predicted = Speeds.rpm(threshold);
    double watched =
        findings.whirl().frames().stream().mapToDouble(WhirlFrame::speed).max().orElse(Double.NaN);
    Optional<Whirl> found = findings.whirl().lowest();
    if (found.isPresent()) {
      results.add(
          band(band)
              .judge(
                  "whirl onset",
                  "rpm",
                  Measurement.of(
                      Speeds.rpm(found.get().onsetSpeed()),
                      Speeds.rpm(found.get().onsetUncertainty()),
                      predicted,
                      "")));
    } else if (Double.isNaN(watched)) {
      undecided(
          "whirl onset",
          "rpm",
          predicted,
          "whirl shows only in the waveforms of an x and a y probe");
    } else if (watched > threshold * (1 + band)) {
      undecided(
          "whirl onset",
          "rpm",
          predicted,
          "none showed up to "
              + Speeds.text(watched)
              + ", above the threshold; it may have had no time to grow");
    } else {
      results.add(
          new CheckResult(
              "no whirl up to " + Speeds.text(watched),
              Verdict.PASS,
              Double.NaN,
              Double.NaN,
              predicted,
              Double.NEGATIVE_INFINITY,
              Double.POSITIVE_INFINITY,
              "rpm",
              "this says nothing of higher speeds"));
    }
  }

  private void undecided(String name, String unit, double predicted, String why) {
    results.add(
        new CheckResult(
            name,
            Verdict.INCONCLUSIVE,
            Double.NaN,
            Double.NaN,
            predicted,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            unit,
            why));
  }
}
