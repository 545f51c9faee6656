package org.spinrig.checks.internal;

import java.util.function.Function;
import org.spinrig.evidence.internal.ModelFits;
import org.spinrig.evidence.internal.StepEvidence;
import org.spinrig.fitting.internal.Identified;
import org.spinrig.fitting.internal.Unfittable;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Speeds;
import org.spinrig.washer.internal.SpinUp;
import org.spinrig.washer.internal.WasherFit;
import org.spinrig.washer.internal.WasherModel;

/** What checks take from a washer's model, fitted to a spin-up. */
final class FittedSpinUp {
  private FittedSpinUp() {}

  /** Refuses a step or a stand that could not give a fit. */
  static WasherModel require(Section settings, Step step, Plan plan) {
    if (!(plan.model().orElse(null) instanceof WasherModel design)) {
      throw settings.error(
          "the sequence must name a washer's model, which is fitted to the spin-up");
    }
    if (!ModelFits.isSpinUp(step, design)) {
      double mode = Speeds.TURN * design.modeFrequencies().get(1);
      throw settings
          .get("in")
          .error(
              "'"
                  + step.name()
                  + "' is no spin-up: that is a ramp from under "
                  + Speeds.text(SpinUp.BELOW_MODE * mode)
                  + " to over "
                  + Speeds.text(mode / SpinUp.BELOW_MODE)
                  + ". A ramp that is not fitted shifts and flattens a peak");
    }
    if (plan.stand().nominalLayout().finestPulses().perTurn() < SpinUp.LEAST_TEETH) {
      throw settings.error(
          "a spin-up is fitted with a wheel of at least "
              + SpinUp.LEAST_TEETH
              + " teeth, and this stand has none");
    }
    return design;
  }

  static Measurement measure(StepEvidence step, Function<WasherFit, Identified.Parameter> figure) {
    try {
      WasherFit fit = step.run().fits().washer(step);
      fit.objection()
          .ifPresent(
              why -> {
                throw new Unmeasurable(why);
              });
      Identified.Parameter found = figure.apply(fit);
      return Measurement.of(found.value(), found.uncertainty(), found.design(), "fitted");
    } catch (Unfittable e) {
      throw new Unmeasurable(String.valueOf(e.getMessage()));
    }
  }
}
