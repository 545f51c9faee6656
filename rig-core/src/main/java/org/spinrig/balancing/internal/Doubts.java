package org.spinrig.balancing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** What makes a solution less than sure, each with what to do about it. */
final class Doubts {
  private static final double LEAST_CHANGE = 0.2;

  /** Darlow's limit for a plane that adds nothing of its own. */
  private static final double LEAST_INDEPENDENCE = 0.2;

  private static final double MOST_SCATTER = 0.1;

  private final Job job;
  private final Estimate best;
  private final Scatter scatter;
  private final List<String> found = new ArrayList<>();

  Doubts(Job job, Estimate best, Scatter scatter) {
    this.job = job;
    this.best = best;
    this.scatter = scatter;
  }

  List<String> all(List<Solution.Correction> corrections) {
    found.addAll(job.warnings());
    speeds();
    repeats();
    switch (job.method()) {
      case ORBIT -> found.addAll(OrbitMethod.doubts(job));
      case FOUR_RUN -> fourRun();
      default -> influence();
    }
    for (int plane = 0; plane < corrections.size(); plane++) {
      CorrectionPlane own = job.planes().get(plane);
      if (corrections.get(plane).vector().add(job.corrected()[plane]).norm()
          > 0.999 * own.mostGrams()) {
        found.add(
            "The weight in plane "
                + own.name()
                + " is held at its limit of "
                + Figures.of(own.mostGrams(), "g")
                + ", so more vibration is left than need be.");
      }
    }
    job.verification()
        .filter(last -> size(job.net(last)) > size(job.net(job.runs().get(0))))
        .ifPresent(
            last ->
                found.add(
                    "The correction made the vibration worse. Check that the weights' angles were"
                        + " counted against rotation, and that the phases are lags."));
    return List.copyOf(found);
  }

  double weakestTrial() {
    return trials()
        .mapToDouble(
            run ->
                size(change(run))
                    / size(Phasors.each(job.points().size(), i -> new Complex(scatter.of(run, i)))))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void influence() {
    double first = size(job.net(job.runs().get(0)));
    trials()
        .filter(run -> size(change(run)) < LEAST_CHANGE * first)
        .forEach(run -> found.add(tooLight("in " + job.nameOf(run), size(change(run)) / first)));
    List<String> alike =
        InfluenceMethod.planesBelow(
            job, InfluenceMethod.weighted(job, best.influence().orElseThrow()), LEAST_INDEPENDENCE);
    if (!alike.isEmpty()) {
      found.add(
          (alike.size() == 1
                  ? "Plane " + alike.get(0) + " is nearly dependent on the others"
                  : "Planes " + String.join(" and ", alike) + " are nearly dependent")
              + ", so large weights may only cancel each other. Leave one out, set a 'max_weight',"
              + " or add a probe or a speed that tells them apart.");
    }
    if (size(Phasors.each(best.misfit().length, i -> new Complex(best.misfit()[i])))
        > MOST_SCATTER / 2 * first) {
      found.add(
          "The runs disagree: the 1X does not repeat, or does not follow the weights in proportion."
              + " Look for looseness, a rub or a bow that changes with heat.");
    }
    Complex[] unexplained =
        Phasors.minus(
            job.net(job.runs().get(0)), best.influence().orElseThrow().effectOf(best.found()));
    if (size(unexplained) > 0.5 * first) {
      found.add(
          "No weights in these planes can remove "
              + percent(size(unexplained) / first)
              + " of the 1X, which may not be unbalance. Take off the slow roll, look for"
              + " misalignment or a bow, or add a plane.");
    }
  }

  private void fourRun() {
    double first = job.runs().get(0).readings().get(0).vector().norm();
    double change =
        trials()
            .mapToDouble(run -> Math.abs(run.readings().get(0).vector().norm() - first))
            .max()
            .orElse(first);
    if (change < LEAST_CHANGE * first) {
      found.add(tooLight("at its best angle", change / first));
    }
    if (best.misfit()[0] > MOST_SCATTER * first) {
      found.add(
          "The amplitudes miss the fit by "
              + percent(best.misfit()[0] / first)
              + " of the first, so the vibration may not be unbalance. Check the readings and"
              + " angles, and measure the 1X alone.");
    }
  }

  private static String tooLight(String where, double share) {
    return "The trial weight "
        + where
        + " changed the vibration too little: by "
        + percent(share)
        + ". Repeat with one about "
        + Figures.rounded(Math.min(10, 0.4 / share), 1)
        + " times as heavy, if the rotor can take it.";
  }

  private void speeds() {
    for (Run run : job.runs()) {
      IntStream.range(0, job.points().size())
          .filter(i -> Math.abs(run.speeds().get(i) / job.points().get(i).speed() - 1) > 0.01)
          .findFirst()
          .ifPresent(
              i ->
                  found.add(
                      "The runs are at different speeds: "
                          + job.nameOf(run)
                          + " at "
                          + Speeds.text(run.speeds().get(i))
                          + ", the first at "
                          + Speeds.text(job.points().get(i).speed())
                          + ". Repeat it within 1 %."));
    }
    job.points().stream()
        .map(Point::speed)
        .distinct()
        .filter(
            speed ->
                job.rotor().criticals().stream()
                    .anyMatch(critical -> Math.abs(speed / critical - 1) < 0.1))
        .forEach(
            speed ->
                found.add(
                    Speeds.text(speed)
                        + " is within 10 % of a critical, where the phase turns fast with speed."
                        + " Keep the speed exact, or move away from it."));
  }

  private void repeats() {
    double first = size(job.net(job.runs().get(0)));
    job.uncorrected()
        .forEach(
            run ->
                IntStream.range(0, job.points().size())
                    .filter(
                        i ->
                            run.readings().get(i).scatter() * job.points().get(i).importance()
                                > MOST_SCATTER * first)
                    .findFirst()
                    .ifPresent(
                        i ->
                            found.add(
                                "The 1X of "
                                    + job.points().get(i).label()
                                    + " does not repeat in "
                                    + job.nameOf(run)
                                    + ", so it may not be unbalance. Let the machine warm up, and"
                                    + " look for a loose part or a rub.")));
  }

  /** The runs whose weights differ from those that they are compared with. */
  private Stream<Run> trials() {
    return job.runs().stream()
        .filter(
            run ->
                run.role() == Run.Role.TRIAL
                    && Phasors.largest(Phasors.minus(run.weights(), before(run).weights())) > 0);
  }

  private Run before(Run run) {
    return job.runs().get(job.trialsLeftOn() ? job.runs().indexOf(run) - 1 : 0);
  }

  private Complex[] change(Run run) {
    return Phasors.minus(job.net(run), job.net(before(run)));
  }

  private double size(Complex[] vectors) {
    return Phasors.rms(job.weighted(vectors));
  }

  private static String percent(double share) {
    return Figures.rounded(100 * share, 2) + " %";
  }
}
