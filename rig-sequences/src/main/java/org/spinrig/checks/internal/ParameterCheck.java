package org.spinrig.checks.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Dimension;
import org.spinrig.washer.internal.WasherModel;

/** {@code parameter}: a part of a washer, as the fit to a spin-up finds it. */
public final class ParameterCheck implements CheckKind {
  private record Kind(Dimension dimension, String unit) {}

  private static final Map<String, Kind> PARAMETERS =
      new TreeMap<>(
          Map.of(
              "spring_stiffness", new Kind(Dimension.STIFFNESS, "N/m"),
              "snubber_damping", new Kind(Dimension.DAMPING, "N*s/m"),
              "basket_mass", new Kind(Dimension.MASS, "kg"),
              "liquid_mass", new Kind(Dimension.MASS, "kg")));

  @Override
  public String name() {
    return "parameter";
  }

  @Override
  public List<String> keys() {
    return Check.keysWithLimit("of");
  }

  @Override
  public Check plan(Section settings, Step step, Plan plan) {
    WasherModel design = FittedSpinUp.require(settings, step, plan);
    String key = settings.get("of").word("parameter", PARAMETERS.keySet());
    if (key.equals("liquid_mass") && design.parameters().liquidMass() == 0) {
      throw settings.get("of").error("this washer is set up without liquid, so none is fitted");
    }
    Kind kind = Objects.requireNonNull(PARAMETERS.get(key));
    return new Check(
        settings,
        key,
        step,
        kind.unit(),
        Limit.read(settings, plan, value -> value.positive(kind.dimension())),
        evidence -> FittedSpinUp.measure(evidence, fit -> fit.parameter(key)));
  }
}
