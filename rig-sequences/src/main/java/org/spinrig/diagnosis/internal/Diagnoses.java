package org.spinrig.diagnosis.internal;

import java.util.List;
import java.util.Optional;
import org.spinrig.evidence.internal.CrackEvidence;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.evidence.internal.RunEvidence;
import org.spinrig.fatigue.internal.CrackPoint;
import org.spinrig.fatigue.internal.FatigueModel;
import org.spinrig.fatigue.internal.GrowthFit;
import org.spinrig.fatigue.internal.GrowthLaw;
import org.spinrig.fatigue.internal.LoadHistory;
import org.spinrig.fitting.internal.Identified;
import org.spinrig.fitting.internal.Unfittable;
import org.spinrig.imported.internal.FileWaveforms;
import org.spinrig.imported.internal.Pairing;
import org.spinrig.models.internal.Model;
import org.spinrig.stand.internal.Channel;
import org.spinrig.washer.internal.Observation;
import org.spinrig.washer.internal.SpinUp;
import org.spinrig.washer.internal.SteadyPoints;
import org.spinrig.washer.internal.WasherFit;
import org.spinrig.washer.internal.WasherModel;

/** Chooses the fit that suits a run. */
public final class Diagnoses {
  private Diagnoses() {}

  /**
   * Empty where the run's model has no fit, or the run has too little for one. A washer is fitted
   * only if a check did not pass.
   */
  public static Optional<Identified> forReport(RunEvidence run, boolean passed) {
    boolean wanted =
        run.crack()
            .map(crack -> crack.flaw().isEmpty())
            .orElse(!passed && run.plan().model().orElse(null) instanceof WasherModel);
    try {
      return wanted && run.log().earlyEnd().isEmpty()
          ? Optional.of(of(run, List.of()))
          : Optional.empty();
    } catch (Unfittable e) {
      return Optional.empty();
    }
  }

  /** With no keys, the usual ones are fitted. */
  public static Identified of(RunEvidence run, List<String> free) {
    if (run.plan().model().orElse(null) instanceof WasherModel) {
      return run.fits().washer(free).identified();
    }
    CrackEvidence crack =
        run.crack()
            .orElseThrow(() -> new Unfittable("its model has no parameters that can be fitted"));
    if (!crack.hasGrown()) {
      throw new Unfittable("the crack was not seen to grow");
    }
    return growth(crack.design(), crack.history(), crack.points(), free).identified();
  }

  /** Of a file's spin-up, or of its table of steady vectors. */
  public static Identified of(Findings file, WasherModel design, List<String> free) {
    Observation observed =
        file.waveforms().orElse(null) instanceof FileWaveforms waveforms
            ? new SpinUp(waveforms, waveforms::delayOf, 0, Double.POSITIVE_INFINITY, design)
            : new SteadyPoints(
                Pairing.probes(
                    file.probes().stream().map(Channel.Probe::name).toList(),
                    file.probes().stream().map(Channel.Probe::unit).toList(),
                    design.planes(),
                    file.probes().stream().allMatch(Channel.Probe::hasPhase)),
                file.readings(),
                design);
    return new WasherFit(design, observed, free).identified();
  }

  public static GrowthFit growth(
      GrowthLaw design, LoadHistory history, List<CrackPoint> points, List<String> free) {
    return new GrowthFit(
        design,
        history,
        points,
        free.isEmpty() ? GrowthFit.usualKeys(design, history, points) : free,
        (from, to) -> true);
  }

  /** The keys of a model file that can be fitted. */
  public static List<String> keysOf(Model model) {
    return model instanceof FatigueModel
        ? GrowthFit.KEYS
        : model instanceof WasherModel ? WasherFit.KEYS : List.of();
  }
}
