package org.spinrig.checks.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.units.internal.Dimension;
import org.spinrig.washer.internal.WasherModel;

/** {@code resonance}: a mode's fitted natural frequency. */
public final class ResonanceCheck implements CheckKind {
  @Override
  public String name() {
    return "resonance";
  }

  @Override
  public List<String> keys() {
    return Check.keysWithLimit("mode");
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    Limit limit = Limit.read(settings, plan, value -> value.positive(Dimension.FREQUENCY));
    if (step.kind().equals("ramp") && plan.model().orElse(null) instanceof WasherModel) {
      int pair =
          settings.integer(
              "mode", 1, FittedSpinUp.require(settings, step, plan).modeFrequencies().size(), 1);
      return new Check(
          settings,
          "mode " + pair + " frequency",
          step,
          "Hz",
          limit,
          evidence -> FittedSpinUp.measure(evidence, fit -> fit.frequency(pair)));
    }
    int mode = SweptMode.modeNumber(settings, step, plan);
    return new Check(
        settings,
        "mode " + mode + " frequency",
        step,
        "Hz",
        limit,
        evidence -> {
          SweptMode found = SweptMode.find(evidence, mode);
          return Measurement.of(
              found.measured().hertz(),
              found.measured().hertzUncertainty(),
              found.predicted().map(Resonance::hertz).orElse(Double.NaN),
              found.note());
        });
  }
}
