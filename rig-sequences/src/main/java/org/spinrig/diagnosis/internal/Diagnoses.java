package org.spinrig.diagnosis.internal;

import java.util.List;
import java.util.Optional;
import org.spinrig.evidence.internal.CrackEvidence;
import org.spinrig.evidence.internal.RunEvidence;
import org.spinrig.fatigue.internal.CrackPoint;
import org.spinrig.fatigue.internal.FatigueModel;
import org.spinrig.fatigue.internal.GrowthFit;
import org.spinrig.fatigue.internal.GrowthLaw;
import org.spinrig.fatigue.internal.LoadHistory;
import org.spinrig.fitting.internal.Identified;
import org.spinrig.fitting.internal.Unfittable;
import org.spinrig.models.internal.Model;

/** Chooses the fit that suits a run. */
public final class Diagnoses {
  private Diagnoses() {}

  /** Empty where the run's model has no fit, or the run has too little for one. */
  public static Optional<Identified> forReport(RunEvidence run) {
    try {
      return run.crack().filter(crack -> crack.flaw().isEmpty()).map(crack -> of(run, List.of()));
    } catch (Unfittable e) {
      return Optional.empty();
    }
  }

  /** With no keys, the usual ones are fitted. */
  public static Identified of(RunEvidence run, List<String> free) {
    CrackEvidence crack =
        run.crack()
            .orElseThrow(() -> new Unfittable("its model has no parameters that can be fitted"));
    if (!crack.hasGrown()) {
      throw new Unfittable("the crack was not seen to grow");
    }
    return growth(crack.design(), crack.history(), crack.points(), free).identified();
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
    return model instanceof FatigueModel ? GrowthFit.KEYS : List.of();
  }
}
