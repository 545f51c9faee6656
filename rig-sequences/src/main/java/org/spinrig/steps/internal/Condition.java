package org.spinrig.steps.internal;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.stand.internal.Limits;
import org.spinrig.stand.internal.Plane;
import org.spinrig.units.internal.Dimension;

/** A live measurement above or below a level. One that cannot be had never holds. */
record Condition(String description, Predicate<RotorControl> holds) {
  /** Seconds between looks. */
  static final double INTERVAL = 0.05;

  static final List<String> SUBJECTS = List.of("speed", "amplitude", "displacement", "whirl");

  static Condition read(Section settings, Planner planner) {
    Value subject = settings.oneOf(SUBJECTS.toArray(String[]::new));
    boolean isWhirl = subject.key().equals("whirl");
    if (isWhirl && planner.stand().whirl().isEmpty()) {
      throw subject.error("the rig file needs a 'whirl' section for whirl to be looked for");
    }
    boolean isSpeed = subject.key().equals("speed");
    Section terms =
        isSpeed || isWhirl
            ? subject.section().allow("above", "below")
            : subject.section().allow("above", "below", "plane");
    Value bound = terms.oneOf("above", "below");
    boolean above = bound.key().equals("above");
    double level =
        isSpeed ? bound.positive(Dimension.SPEED) : bound.positive(Dimension.LENGTH) * 1e6;
    Limits limits = planner.limits();
    if (above
        && level
            >= (isSpeed
                ? limits.speed()
                : (isWhirl ? limits.whirl() : limits.displacement()) * 1e6)) {
      throw bound.error(
          bound.text() + " is not under the limit in force, so the run would trip first");
    }
    ToDoubleFunction<RotorControl> measure =
        isSpeed
            ? RotorControl::measuredSpeed
            : isWhirl
                ? RotorControl::whirlAmplitude
                : vibration(subject.key(), terms, planner.stand().nominalLayout().planes());
    return new Condition(
        "the " + subject.key() + " is " + bound.key() + " " + bound.text(),
        control ->
            above
                ? measure.applyAsDouble(control) > level
                : measure.applyAsDouble(control) < level);
  }

  /** The largest over the named plane, or over all. */
  private static ToDoubleFunction<RotorControl> vibration(
      String subject, Section terms, List<Plane> planes) {
    List<String> names = planes.stream().map(Plane::name).toList();
    List<Integer> chosen =
        terms
            .find("plane")
            .map(plane -> List.of(names.indexOf(plane.choice("plane", names))))
            .orElse(IntStream.range(0, names.size()).boxed().toList());
    if (subject.equals("displacement")) {
      return control -> {
        double[] radii = control.takeLargestRadii();
        return chosen.stream().mapToDouble(i -> radii[i]).max().orElseThrow();
      };
    }
    return control ->
        control
            .lastReading()
            .filter(
                reading ->
                    control.time() - reading.end() < 0.1 + 5 * (reading.end() - reading.start()))
            .map(
                reading ->
                    chosen.stream()
                        .mapToDouble(i -> planes.get(i).orbit(reading::oneX).semiMajorAxis())
                        .max()
                        .orElseThrow())
            .orElse(Double.NaN);
  }
}
