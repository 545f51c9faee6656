package org.spinrig.balancing.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The unbalance that a rotor has, against what its ISO 21940-11 grade permits.
 *
 * @param achieved the grade of the worst plane, in mm/s
 */
public record Tolerance(double grade, double achieved, double uncertainty, List<Share> shares) {
  /** One plane's part, in g·mm. */
  public record Share(String plane, double unbalance, double permitted) {}

  /** In g·mm, which is 9549 G m / n. */
  public static double permitted(Rotor rotor) {
    return 1e3 * rotor.grade() * rotor.mass() / rotor.serviceSpeed();
  }

  /**
   * With over two planes, the unbalance is moved to the outermost, as on a rigid rotor it may be.
   */
  static List<Share> shares(Rotor rotor, List<CorrectionPlane> planes, Complex[] grams) {
    Complex[] unbalances =
        Phasors.each(grams.length, i -> grams[i].multiply(1e3 * planes.get(i).radius()));
    if (planes.size() == 1) {
      return List.of(new Share(planes.get(0).name(), unbalances[0].norm(), permitted(rotor)));
    }
    List<CorrectionPlane> ends =
        List.of(
            Collections.min(planes, Comparator.comparingDouble(CorrectionPlane::position)),
            Collections.max(planes, Comparator.comparingDouble(CorrectionPlane::position)));
    double arms = ends.stream().mapToDouble(end -> Math.abs(end.position() - rotor.centre())).sum();
    return IntStream.range(0, 2)
        .mapToObj(
            end -> {
              double own = ends.get(end).position();
              double other = ends.get(1 - end).position();
              Complex moved =
                  Phasors.sum(
                      IntStream.range(0, grams.length)
                          .mapToObj(
                              i ->
                                  unbalances[i].multiply(
                                      (planes.get(i).position() - other) / (own - other))));
              return new Share(
                  ends.get(end).name(),
                  moved.norm(),
                  permitted(rotor) * Math.abs(other - rotor.centre()) / arms);
            })
        .toList();
  }

  static double achieved(Rotor rotor, List<CorrectionPlane> planes, Complex[] grams) {
    return rotor.grade()
        * shares(rotor, planes, grams).stream()
            .mapToDouble(share -> share.unbalance() / share.permitted())
            .max()
            .orElseThrow();
  }

  public boolean isMet() {
    return achieved + uncertainty <= grade;
  }

  public String verdict() {
    return isMet() ? "pass" : achieved - uncertainty > grade ? "fail" : "inconclusive";
  }
}
