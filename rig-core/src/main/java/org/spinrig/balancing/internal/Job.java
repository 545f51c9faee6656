package org.spinrig.balancing.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Section;

/**
 * Everything that a balance is computed from.
 *
 * @param slowRoll by point
 * @param scatter the share by which a reading that was taken only once is assumed to be off
 * @param warnings what was noticed while the readings were gathered
 */
public record Job(
    Place place,
    Method method,
    boolean trialsLeftOn,
    Rotor rotor,
    List<CorrectionPlane> planes,
    List<Point> points,
    List<Vibration> slowRoll,
    List<Run> runs,
    Optional<Influence> influence,
    double scatter,
    List<String> warnings) {
  public static final double USUAL_SCATTER = 0.02;

  /** How the weights are found. */
  public enum Method {
    LEAST_SQUARES,
    MIN_MAX,
    FOUR_RUN,
    ORBIT;

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Method read(Section settings, Method... allowed) {
      Map<String, Method> known = new LinkedHashMap<>();
      Stream.of(allowed).forEach(method -> known.put(method.word(), method));
      return settings
          .find("method")
          .map(value -> known.get(value.word("method", known.keySet())))
          .orElse(LEAST_SQUARES);
    }
  }

  public static boolean readLeftOn(Section settings) {
    return settings
        .find("trial_weights")
        .filter(value -> value.word("choice", List.of("removed", "left-on")).equals("left-on"))
        .isPresent();
  }

  /** A run's vectors, less the slow roll. */
  public Complex[] net(Run run) {
    return Phasors.each(
        points.size(), i -> run.readings().get(i).vector().subtract(slowRoll.get(i).vector()));
  }

  /** Vectors by point, each multiplied by its importance. */
  public Complex[] weighted(Complex[] vectors) {
    return Phasors.each(points.size(), i -> vectors[i].multiply(points.get(i).importance()));
  }

  /** The last run that measured a correction. */
  public Optional<Run> verification() {
    return runs.stream()
        .filter(run -> run.role() == Run.Role.CORRECTED)
        .reduce((earlier, later) -> later);
  }

  /** By plane, the corrections made so far. */
  public Complex[] corrected() {
    return verification().map(Run::weights).orElse(Phasors.zeros(planes.size()));
  }

  /** By plane, the trial weights that are still on the rotor, if they were left on. */
  public Optional<Complex[]> trialsOn() {
    Run last = runs.get(runs.size() - 1);
    return trialsLeftOn && last.role() == Run.Role.TRIAL
        ? Optional.of(last.weights())
        : Optional.empty();
  }

  public String nameOf(Run run) {
    return "run " + (runs.indexOf(run) + 1);
  }

  List<Run> uncorrected() {
    return runs.stream().filter(run -> run.role() != Run.Role.CORRECTED).toList();
  }

  Job with(List<Vibration> otherRoll, List<Run> otherRuns, Optional<Influence> otherInfluence) {
    return new Job(
        place,
        method,
        trialsLeftOn,
        rotor,
        planes,
        points,
        otherRoll,
        otherRuns,
        otherInfluence,
        scatter,
        warnings);
  }
}
