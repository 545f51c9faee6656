package org.spinrig.evidence.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.spinrig.capture.internal.Tap;
import org.spinrig.devices.internal.Alignment;
import org.spinrig.fitting.internal.Unfittable;
import org.spinrig.plan.internal.Step;
import org.spinrig.stability.internal.Damping;
import org.spinrig.stability.internal.DampingCurve;
import org.spinrig.stability.internal.Forecast;
import org.spinrig.stability.internal.RandomResponse;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Speeds;
import org.spinrig.washer.internal.SpinUp;
import org.spinrig.washer.internal.SteadyPoints;
import org.spinrig.washer.internal.WasherFit;
import org.spinrig.washer.internal.WasherModel;

/**
 * What a run's model makes of its record. Each fit takes seconds, so it is made once, and only if
 * it is asked for.
 */
public final class ModelFits {
  private final RunEvidence run;
  private final Map<String, WasherFit> washers = new HashMap<>();
  private final Map<String, Unfittable> refusals = new HashMap<>();
  private final Map<String, Optional<Forecast>> forecasts = new HashMap<>();

  ModelFits(RunEvidence run) {
    this.run = run;
  }

  /** Whether a step passes a washer's second mode on its way up, with room on both sides. */
  public static boolean isSpinUp(Step step, WasherModel design) {
    double mode = Speeds.TURN * design.modeFrequencies().get(1);
    return step.kind().equals("ramp")
        && step.fromSpeed() < SpinUp.BELOW_MODE * mode
        && step.toSpeed() > mode / SpinUp.BELOW_MODE;
  }

  private WasherModel design() {
    return (WasherModel) run.plan().model().orElseThrow();
  }

  /** With the usual parameters free. */
  public WasherFit washer(StepEvidence spinUp) {
    String step = spinUp.step().name();
    if (!refusals.containsKey(step)) {
      try {
        return washers.computeIfAbsent(
            step, name -> new WasherFit(design(), observed(spinUp), List.of()));
      } catch (Unfittable e) {
        refusals.put(step, e);
      }
    }
    throw Objects.requireNonNull(refusals.get(step));
  }

  /** From the first whole spin-up, or else from the sweeps. */
  public WasherFit washer(List<String> free) {
    WasherModel design = design();
    return run.stepsOfKind("ramp").stream()
        .filter(ramp -> isSpinUp(ramp.step(), design) && ramp.flaw().isEmpty())
        .filter(
            ramp ->
                run.layout().finestPulses().perTurn() >= SpinUp.LEAST_TEETH
                    || run.stepsOfKind("sweep").isEmpty())
        .findFirst()
        .map(ramp -> free.isEmpty() ? washer(ramp) : new WasherFit(design, observed(ramp), free))
        .orElseGet(
            () ->
                new WasherFit(
                    design,
                    new SteadyPoints(
                        run.layout().probes(),
                        run.stepsOfKind("sweep").stream()
                            .filter(sweep -> sweep.flaw().isEmpty())
                            .flatMap(sweep -> sweep.dwells().stream())
                            .toList(),
                        design),
                    free));
  }

  private SpinUp observed(StepEvidence ramp) {
    Layout layout = run.layout();
    // A clock that is aligned by the keyphasor is still adrift in the first turn, and then jumps.
    List<String> adrift =
        run.log().alignments().stream()
            .filter(Alignment::byKeyphasor)
            .flatMap(each -> run.plan().stand().inputsOf(each.device()).stream())
            .map(input -> input.channel().name())
            .toList();
    List<Channel.Probe> probes = layout.probes();
    boolean others = probes.stream().anyMatch(probe -> !adrift.contains(probe.name()));
    return new SpinUp(
        run.waveforms(),
        i ->
            others && adrift.contains(probes.get(i).name())
                ? Double.NaN
                : layout.delayOf(probes.get(i)),
        ramp.from(),
        ramp.to(),
        design());
  }

  /** Of the last {@code approach} that gave one. */
  public Optional<Forecast> forecast() {
    return run.stepsOfKind("approach").stream()
        .flatMap(step -> forecast(step).stream())
        .reduce((earlier, later) -> later);
  }

  /** From the recording, and not from what the step worked out on its way. */
  public Optional<Forecast> forecast(StepEvidence approach) {
    return forecasts.computeIfAbsent(
        approach.step().name(),
        name ->
            run.plan()
                .model()
                .flatMap(DampingCurve::of)
                .flatMap(
                    curve -> {
                      List<Damping> points = new ArrayList<>();
                      Tap tap = new Tap(run.layout());
                      approach
                          .dwellWindows()
                          .forEach(
                              window ->
                                  tap.request(
                                      window.from(),
                                      window.to(),
                                      dwell ->
                                          RandomResponse.of(dwell, curve).ifPresent(points::add)));
                      run.waveforms().replay(tap);
                      return points.isEmpty()
                          ? Optional.empty()
                          : Optional.of(Forecast.of(curve, points));
                    }));
  }
}
