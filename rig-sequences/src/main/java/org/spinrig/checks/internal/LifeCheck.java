package org.spinrig.checks.internal;

import org.spinrig.evidence.internal.CrackEvidence;
import org.spinrig.fatigue.internal.Growth;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Dimension;

/** {@code life}: the cycles from the first crack length to the last. */
public final class LifeCheck extends CrackCheck {
  @Override
  public String name() {
    return "life";
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    if (settings.has("in")) {
      throw settings.get("in").error("life is that of the whole test; leave this out");
    }
    if (plan.steps().stream().noneMatch(each -> each.kind().equals("cycle"))) {
      throw settings.error("no step cycles the specimen, so there is nothing to measure");
    }
    double accuracy = plan.stand().nominalLayout().transducer(true).accuracy();
    return new Check(
        settings,
        name(),
        step,
        "cycles",
        Limit.read(settings, plan, value -> value.positive(Dimension.CYCLES)),
        evidence -> {
          CrackEvidence crack = evidence.run().crack().orElseThrow();
          Growth growth = crack.predicted();
          double from = crack.first().crack();
          double to = crack.last().crack();
          double life = crack.last().cycles() - crack.first().cycles();
          double fromGauge =
              2 * crack.gaugeNoise() * Math.hypot(1 / growth.rate(from), 1 / growth.rate(to));
          return Measurement.of(
              life,
              Math.hypot(fromGauge, crack.design().parisM() * accuracy * life),
              growth.cycles(from, to),
              "from " + Plate.millimetres(from) + " to " + Plate.millimetres(to));
        });
  }
}
