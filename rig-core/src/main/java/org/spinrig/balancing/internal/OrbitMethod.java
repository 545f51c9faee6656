package org.spinrig.balancing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.spinrig.models.internal.Orbit;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;
import org.spinrig.units.internal.VibrationUnit;

/**
 * Well under the first critical the heavy spot lies at the high spot. That gives a direction; the
 * size is closed in on from run to run.
 */
final class OrbitMethod {
  private static final double FASTEST = 0.8;

  private OrbitMethod() {}

  static void requireSolvable(Job job) {
    List<Point> points = job.points();
    if (job.planes().size() != 1
        || points.size() > 2
        || points.stream().map(Point::speed).distinct().count() > 1) {
      throw job.place()
          .error("the orbit method takes one plane, and its one or two probes at one speed");
    }
    for (Run run : job.runs()) {
      double share = run.speeds().get(0) / job.rotor().firstCritical();
      if (share > FASTEST + 1e-9) {
        throw run.place()
            .error(
                "the orbit method holds only under 80 % of the first critical, and "
                    + Speeds.text(run.speeds().get(0))
                    + " is "
                    + Figures.fixed(100 * share, 0)
                    + " % of it. Run at "
                    + Speeds.text(FASTEST * job.rotor().firstCritical())
                    + " or less, or use least-squares");
      }
    }
    if (points.size() == 2
        && !(Math.abs(Math.sin(Math.toRadians(points.get(0).angle() - points.get(1).angle())))
            > 0.49)) {
      throw job.place()
          .error(
              "an orbit needs each probe's 'angle' under 'probes', at least 30 deg out of line with"
                  + " the other");
    }
    Orbit orbit = orbit(job, job.runs().get(0));
    if (!(orbit.forward().norm() > 0.4 * orbit.semiMajorAxis())) {
      throw job.place()
          .error(
              "the first run shows no forward orbit, so it has no high spot. The probes' angles"
                  + " count with rotation: check them, or use least-squares");
    }
  }

  static Estimate estimate(Job job) {
    Complex high = highSpot(job, job.runs().get(0));
    double tooLight = 0;
    double tooHeavy = Double.POSITIVE_INFINITY;
    for (Run run : job.runs()) {
      if (hasFlipped(job, run)) {
        tooHeavy = Math.min(tooHeavy, run.weights()[0].norm());
      } else {
        tooLight = Math.max(tooLight, run.weights()[0].norm());
      }
    }
    double grams =
        Double.isFinite(tooHeavy)
            ? (tooLight + tooHeavy) / 2
            : tooLight > 0 ? 2 * tooLight : Double.NaN;
    Complex[] unknown = {Complex.NaN};
    return new Estimate(
        new Complex[] {
          Phasors.of(
              Math.min(grams, job.planes().get(0).mostGrams()), Phasors.degrees(high.negate()))
        },
        unknown,
        unknown,
        Phasors.each(job.points().size(), point -> Complex.NaN),
        Optional.empty(),
        new double[job.points().size()]);
  }

  /** The angle for the weight, which is known before its size is. */
  static double lightSpot(Job job) {
    return Phasors.degrees(highSpot(job, job.runs().get(0)).negate());
  }

  static String advice(Job job) {
    Run last = job.runs().get(job.runs().size() - 1);
    if (last.weights()[0].norm() == 0) {
      return "An orbit gives a direction, but no size. Fit a small weight at "
          + Phasors.angleText(lightSpot(job))
          + ", run again, and add that run to the job.";
    }
    return (hasFlipped(job, last)
            ? "The mark has flipped, so the last weight was too heavy."
            : "The mark has not flipped, so the last weight was too light.")
        + " Put the weight shown in its place, and run again, until the orbit is small enough. It"
        + " is now "
        + Figures.fixed(
            100 * highSpot(job, last).norm() / highSpot(job, job.runs().get(0)).norm(), 0)
        + " % of the first.";
  }

  static List<String> doubts(Job job) {
    List<String> doubts = new ArrayList<>();
    if (Double.isNaN(job.points().get(0).speed() / job.rotor().firstCritical())) {
      doubts.add(
          "The orbit method holds only under 80 % of the first critical; above the critical this"
              + " weight makes things worse. State the run's 'speed' and the rotor's 'criticals' to"
              + " have that checked.");
    }
    if (Double.isNaN(job.points().get(0).angle())) {
      doubts.add(
          "The probe is taken to be in line with the keyphasor's pickup. If it is not, state its"
              + " 'angle' under 'probes'.");
    }
    job.runs().stream()
        .filter(
            run ->
                run.weights()[0].multiply(highSpot(job, job.runs().get(0)).conjugate()).getReal()
                    > -0.85 * run.weights()[0].norm() * highSpot(job, job.runs().get(0)).norm())
        .forEach(
            run ->
                doubts.add(
                    "The weight in "
                        + job.nameOf(run)
                        + " is over 30 deg from the light spot, so it says little of the size. Use"
                        + " least-squares on these runs."));
    return doubts;
  }

  private static boolean hasFlipped(Job job, Run run) {
    return highSpot(job, run).multiply(highSpot(job, job.runs().get(0)).conjugate()).getReal() < 0;
  }

  private static Complex highSpot(Job job, Run run) {
    return orbit(job, run).forward().conjugate();
  }

  /** A lone probe is taken to see a circle. */
  private static Orbit orbit(Job job, Run run) {
    List<Point> points = job.points();
    Complex[] net = job.net(run);
    Complex[] leads =
        Phasors.each(
            net.length,
            i ->
                net[i]
                    .multiply(
                        points
                            .get(i)
                            .unit()
                            .factorTo(
                                VibrationUnit.MICROMETRE,
                                Double.isNaN(points.get(i).speed()) ? 1 : points.get(i).speed()))
                    .conjugate());
    double angle = Double.isNaN(points.get(0).angle()) ? 0 : Math.toRadians(points.get(0).angle());
    return net.length == 2
        ? Orbit.seenBy(angle, leads[0], Math.toRadians(points.get(1).angle()), leads[1])
        : Orbit.seenBy(angle, leads[0], angle + Math.PI / 2, leads[0].multiplyMinusI());
  }
}
