package org.spinrig.balancing.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/**
 * A place along the rotor where weights go. Lengths are in metres, and NaN if not stated.
 *
 * @param holes their angles in degrees, in the order of their numbers; empty if any angle will do
 * @param fitted the sum of the weights that were on before the first run, in grams at the radius
 */
public record CorrectionPlane(
    String name,
    double position,
    double radius,
    List<Double> holes,
    boolean removing,
    double mostGrams,
    Complex fitted) {
  public static final List<String> KEYS =
      List.of("position", "radius", "holes", "first_hole", "correct_by", "max_weight", "fitted");
  private static final Pattern HOLE = Pattern.compile("(?i)hole\\s*(\\S+)");

  public static CorrectionPlane read(String name, Section settings) {
    CorrectionPlane bare =
        new CorrectionPlane(
            name,
            settings
                .find("position")
                .map(value -> value.quantity(Dimension.LENGTH))
                .orElse(Double.NaN),
            settings.positive("radius", Dimension.LENGTH, Double.NaN),
            holes(settings),
            settings
                .find("correct_by")
                .filter(
                    value ->
                        value
                            .word("way to correct", List.of("adding", "removing"))
                            .equals("removing"))
                .isPresent(),
            1e3 * settings.positive("max_weight", Dimension.MASS, Double.POSITIVE_INFINITY),
            Complex.ZERO);
    return new CorrectionPlane(
        name,
        bare.position,
        bare.radius,
        bare.holes,
        bare.removing,
        bare.mostGrams,
        settings.find("fitted").map(bare::sumOf).orElse(Complex.ZERO));
  }

  private static List<Double> holes(Section settings) {
    if (settings.has("first_hole") && !settings.get("holes").isText()) {
      throw settings
          .get("first_hole")
          .error("goes with a number of holes, not with a list of angles");
    }
    if (!settings.has("holes")) {
      return List.of();
    }
    Value given = settings.get("holes");
    if (given.isText()) {
      int count = given.integer(3, 720);
      double first = settings.find("first_hole").map(CorrectionPlane::degrees).orElse(0.0);
      return IntStream.range(0, count).mapToObj(i -> (first + 360.0 * i / count) % 360).toList();
    }
    List<Double> angles = given.list().stream().map(CorrectionPlane::degrees).toList();
    List<Double> sorted = angles.stream().sorted().toList();
    if (sorted.size() < 3
        || IntStream.range(0, sorted.size())
            .anyMatch(
                i ->
                    (sorted.get((i + 1) % sorted.size()) - sorted.get(i) + 360 - 1e-6) % 360
                        > 179)) {
      throw given.error(
          "to take a weight in any direction, the holes must all differ, and leave no gap of 180"
              + " deg");
    }
    return angles;
  }

  private static double degrees(Value angle) {
    return Phasors.degrees(Phasors.of(1, Math.toDegrees(angle.quantity(Dimension.ANGLE))));
  }

  public CorrectionPlane at(double otherRadius) {
    return new CorrectionPlane(name, position, otherRadius, holes, removing, mostGrams, fitted);
  }

  /** One typed weight or a list of them, as one vector. */
  public Complex sumOf(Value weights) {
    return Phasors.sum(weights.oneOrMore().stream().map(each -> weight(each).vector()));
  }

  /** Reads {@code 2 g @ 30 deg}, {@code 160 g*mm @ 30 deg} or {@code 2 g @ hole 2}. */
  public Weight weight(Value value) {
    Typed typed = Typed.of(value);
    double grams;
    if (Dimension.UNBALANCE.hasUnit(typed.size().text().replaceFirst("^[-+−\\d.eE]+\\s*", ""))) {
      grams = 1e3 * typed.size().quantity(Dimension.UNBALANCE) / requiredRadius(value);
    } else {
      grams = 1e3 * typed.size().quantity(Dimension.MASS);
    }
    Matcher hole = HOLE.matcher(typed.requiredAngle().text());
    if (!hole.matches()) {
      return new Weight(name, grams, degrees(typed.requiredAngle()), radius, 0);
    }
    if (holes.isEmpty()) {
      throw value.error(
          "plane " + name + " has no 'holes'; state them under 'planes', or give an angle");
    }
    int number = Typed.part(value, hole.group(1)).integer(1, holes.size());
    return new Weight(name, grams, holes.get(number - 1), radius, number);
  }

  public double requiredRadius(Value asker) {
    if (Double.isNaN(radius)) {
      throw asker.error("this needs the radius of plane " + name + "; state it under 'planes'");
    }
    return radius;
  }

  /** The pieces to add, or to take away, that make up a vector: one, or two in adjacent holes. */
  public List<Weight> pieces(Complex vector) {
    double sign = removing ? -1 : 1;
    double angle = Phasors.degrees(vector.multiply(sign));
    if (holes.isEmpty()) {
      return List.of(new Weight(name, sign * vector.norm(), angle, radius, 0));
    }
    Comparator<Double> byLead = Comparator.comparingDouble(hole -> (angle - hole + 360) % 360);
    double before = Collections.min(holes, byLead);
    double after = Collections.max(holes, byLead);
    double scale = sign * vector.norm() / Math.sin(Math.toRadians(after - before));
    return Stream.of(
            new Weight(
                name,
                scale * Math.sin(Math.toRadians(after - angle)),
                before,
                radius,
                holes.indexOf(before) + 1),
            new Weight(
                name,
                scale * Math.sin(Math.toRadians(angle - before)),
                after,
                radius,
                holes.indexOf(after) + 1))
        .filter(piece -> Math.abs(piece.grams()) > 1e-6 * vector.norm())
        .toList();
  }

  /** Such as "add 2 g at 30.0 deg (hole 2) and 1 g at 60.0 deg (hole 3)". */
  public String instruction(Complex vector) {
    return vector.norm() < 1e-9 ? "nothing" : instruction(pieces(vector));
  }

  public String instruction(List<Weight> pieces) {
    return (pieces.get(0).grams() < 0 ? "remove " : "add ")
        + pieces.stream().map(Weight::text).collect(Collectors.joining(" and "))
        + (Double.isNaN(radius) ? "" : ", at a radius of " + Figures.of(radius * 1e3, "mm"));
  }
}
