package org.spinrig.checks.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.spinrig.evidence.internal.StepEvidence;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Model;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.resonance.internal.Resonances;
import org.spinrig.resonance.internal.Response;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Speeds;

/** One mode as a sweep measured it, and as the same fit sees the model at the same speeds. */
record SweptMode(Resonance measured, Optional<Resonance> predicted) {
  /** Reads {@code mode}, and refuses a step that could not show it. */
  static int modeNumber(Section settings, Step step, Plan plan) {
    if (!step.kind().equals("sweep")) {
      throw settings
          .get("in")
          .error(
              "a mode is fitted to a sweep, but '"
                  + step.name()
                  + "' is a "
                  + step.kind()
                  + "; a ramp shifts and flattens a peak");
    }
    if (plan.stand().nominalLayout().probes().stream().noneMatch(Channel.Probe::hasPhase)) {
      throw settings.error(
          "a mode is fitted to amplitude and phase, and no probe of this stand shares a clock with"
              + " the keyphasor");
    }
    List<Double> modes = plan.model().map(Model::modeFrequencies).orElse(List.of());
    int mode = settings.integer("mode", 1, modes.isEmpty() ? 20 : modes.size(), 1);
    List<Double> speeds = step.action().dwells();
    if (speeds.size() < 8) {
      throw settings
          .get("in")
          .error(
              "a fit needs at least 8 speeds, but sweep '"
                  + step.name()
                  + "' has "
                  + speeds.size());
    }
    double expected = modes.isEmpty() ? Double.NaN : modes.get(mode - 1) * Speeds.TURN;
    if (settings.has("within")
        && (expected <= Collections.min(speeds) || expected >= Collections.max(speeds))) {
      throw settings
          .get("in")
          .error(
              "mode "
                  + mode
                  + " is predicted at "
                  + Speeds.text(expected)
                  + ", outside sweep '"
                  + step.name()
                  + "'");
    }
    return mode;
  }

  static SweptMode find(StepEvidence sweep, int mode) {
    Optional<Model> model = sweep.run().plan().model();
    Resonance measured =
        pick(sweep.resonances(), mode, model)
            .orElseThrow(() -> new Unmeasurable("the sweep shows no peak for mode " + mode));
    Channel.Probe probe =
        sweep.run().layout().probes().stream()
            .filter(each -> each.name().equals(measured.channel()))
            .findFirst()
            .orElseThrow();
    double[] speeds = sweep.dwells().stream().mapToDouble(Reading::speed).sorted().toArray();
    return new SweptMode(
        measured,
        model.flatMap(
            known -> pick(Resonances.in(Response.predicted(known, probe, speeds)), mode, model)));
  }

  /**
   * With a model, a peak belongs to the predicted mode nearest to it. Without, peaks are counted.
   */
  static Optional<Resonance> pick(List<Resonance> found, int mode, Optional<Model> model) {
    List<Double> modes = model.map(Model::modeFrequencies).orElse(List.of());
    if (modes.isEmpty()) {
      return found.stream().skip(mode - 1L).findFirst();
    }
    return found.stream()
        .filter(
            peak ->
                modes.indexOf(
                        Collections.min(
                            modes,
                            Comparator.comparingDouble(
                                hertz -> Math.abs(Math.log(hertz / peak.hertz())))))
                    == mode - 1)
        .max(Comparator.comparingDouble(Resonance::peakAmplitude));
  }

  String note() {
    return measured.channel() + " peaks at " + Speeds.text(measured.peakSpeed());
  }
}
