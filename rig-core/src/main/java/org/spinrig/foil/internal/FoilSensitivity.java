package org.spinrig.foil.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.spinrig.models.internal.Prediction;
import org.spinrig.units.internal.Figures;

/** Ranks the parameters by how far each moves the whirl threshold. */
final class FoilSensitivity {
  private static final double NUDGE = 1.02;

  private final FoilModel model;

  FoilSensitivity(FoilModel model) {
    this.model = model;
  }

  private record Effect(String key, double elasticity) {}

  Prediction ranking() {
    OptionalDouble threshold = model.whirlThreshold();
    if (threshold.isEmpty()) {
      return new Prediction(
          Map.of("sensitivity", List.of()),
          List.of(new Prediction.Row("Sensitivity", "none, as there is no threshold")),
          List::of);
    }
    List<Effect> effects =
        FoilParameters.KEYS.parallelStream()
            .filter(key -> !key.equals("leaves") && !key.equals("mass_eccentricity"))
            .map(
                key ->
                    new Effect(
                        key,
                        Math.log(
                                model.scaled(key, NUDGE).whirlThreshold().orElse(Double.NaN)
                                    / threshold.getAsDouble())
                            / Math.log(NUDGE)))
            .sorted(Comparator.comparingDouble(effect -> -Math.abs(effect.elasticity())))
            .toList();
    return new Prediction(
        Map.of(
            "sensitivity",
            effects.stream()
                .map(
                    effect ->
                        new TreeMap<>(
                            Map.of(
                                "key",
                                effect.key(),
                                "threshold_percent_per_percent",
                                effect.elasticity())))
                .toList()),
        effects.stream()
            .map(
                effect ->
                    new Prediction.Row(
                        "1 % more " + effect.key(),
                        "moves the threshold by " + Figures.fixed(effect.elasticity(), 2) + " %"))
            .toList(),
        List::of);
  }
}
