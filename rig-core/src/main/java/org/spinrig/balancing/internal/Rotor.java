package org.spinrig.balancing.internal;

import java.util.List;
import java.util.function.Function;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;

/**
 * What is known of the rotor, in SI. What is not is NaN, or empty.
 *
 * @param grade the ISO 21940-11 grade to be met, in mm/s
 * @param centre the position of the centre of mass, on the scale of the planes' positions
 * @param criticals rising
 */
public record Rotor(
    double mass,
    double serviceSpeed,
    double grade,
    double centre,
    String rotorClass,
    List<Double> criticals) {
  private static final List<String> CLASSES =
      List.of("1", "2A", "2B", "2C", "2D", "2E", "2F", "2G", "2H", "3", "4", "5");

  /** {@code criticals} reads that key, which may name a run. */
  public static Rotor read(Section settings, Function<Value, List<Double>> criticals) {
    settings.allow("mass", "service_speed", "grade", "centre_of_mass", "class", "criticals");
    settings
        .find("grade")
        .filter(grade -> !settings.has("mass") || !settings.has("service_speed"))
        .ifPresent(
            grade -> {
              throw grade.error("a grade needs the rotor's 'mass' and 'service_speed'");
            });
    return new Rotor(
        settings.positive("mass", Dimension.MASS, Double.NaN),
        settings.positive("service_speed", Dimension.SPEED, Double.NaN),
        settings
            .find("grade")
            .map(
                grade ->
                    Typed.part(grade, grade.text().replaceAll("(?i)^G(?=.)|(?<=.)mm/s$", ""))
                        .positiveNumber())
            .orElse(Double.NaN),
        settings
            .find("centre_of_mass")
            .map(value -> value.quantity(Dimension.LENGTH))
            .orElse(Double.NaN),
        settings.find("class").map(value -> value.word("rotor class", CLASSES)).orElse(""),
        settings.find("criticals").map(criticals).orElse(List.of()).stream().sorted().toList());
  }

  public static List<Double> speeds(Value typed) {
    return typed.oneOrMore().stream().map(speed -> speed.positive(Dimension.SPEED)).toList();
  }

  public double firstCritical() {
    return criticals.isEmpty() ? Double.NaN : criticals.get(0);
  }

  /** Refuses planes that the grade could not be shared between. */
  public void requireGradable(Section settings, List<CorrectionPlane> planes) {
    settings
        .find("grade")
        .ifPresent(
            asked -> {
              planes.forEach(plane -> plane.requiredRadius(asked));
              if (planes.size() > 1 && !locates(planes)) {
                throw asked.error(
                    "to share the tolerance, state the rotor's 'centre_of_mass' and a different"
                        + " 'position' for each plane");
              }
            });
  }

  public boolean locates(List<CorrectionPlane> planes) {
    return Double.isFinite(centre)
        && planes.stream()
                .mapToDouble(CorrectionPlane::position)
                .filter(Double::isFinite)
                .distinct()
                .count()
            == planes.size();
  }
}
