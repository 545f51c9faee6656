package org.spinrig.checks.internal;

import java.util.List;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Speeds;

/** {@code ratio}: one plane's 1X amplitude over another's, throughout a hold. */
public final class RatioCheck implements CheckKind {
  @Override
  public String name() {
    return "ratio";
  }

  @Override
  public List<String> keys() {
    return Check.keysWithLimit("of", "to");
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    Place place = settings.get("in").place();
    Target over = Target.read(settings.find("of").orElse(Value.ofText(place, "of", "upper")), plan);
    Target under =
        Target.read(settings.find("to").orElse(Value.ofText(place, "to", "lower")), plan);
    Limit limit = Limit.read(settings, plan, Value::positiveNumber);
    Check.requireTurning(settings, step);
    if (over.name().equals(under.name())) {
      throw settings.error("'of' and 'to' name the same plane, whose ratio is always 1");
    }
    if (!Target.isSteady(step)) {
      throw settings
          .get("in")
          .error(
              "a ratio is measured at constant speed, but '"
                  + step.name()
                  + "' is a "
                  + step.kind());
    }
    return new Check(
        settings,
        over.name() + "/" + under.name() + " ratio",
        step,
        "",
        limit,
        evidence -> {
          under.requireAlive(evidence);
          List<Reading> blocks = over.blocks(evidence);
          double[] ratios =
              blocks.stream()
                  .mapToDouble(block -> over.amplitude(block, 1) / under.amplitude(block, 1))
                  .sorted()
                  .toArray();
          Reading last = blocks.get(blocks.size() - 1);
          double share =
              Math.hypot(
                  over.uncertainty(evidence, last, 1) / over.amplitude(last, 1),
                  under.uncertainty(evidence, last, 1) / under.amplitude(last, 1));
          double speed = Reading.mean(blocks).speed();
          double highest = ratios[ratios.length - 1];
          return new Measurement(
              ratios[0],
              highest,
              share * highest,
              over.predicted(plan, speed) / under.predicted(plan, speed),
              "at " + Speeds.text(speed));
        });
  }
}
