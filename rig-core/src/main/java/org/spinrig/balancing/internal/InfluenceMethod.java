package org.spinrig.balancing.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Influence coefficients, by least squares or min-max. */
final class InfluenceMethod {
  private static final double DEPENDENT = 1e-6;

  private InfluenceMethod() {}

  /** Refuses a job that has no solution. */
  static void requireSolvable(Job job) {
    int planes = job.planes().size();
    int points = job.points().size();
    if (points < planes) {
      throw job.place()
          .error(
              "too few readings: "
                  + planes
                  + " planes need at least "
                  + planes
                  + " in each run, but there "
                  + (points == 1 ? "is 1" : "are " + points)
                  + ". Add a probe or a speed, or leave a plane out");
    }
    for (int plane = 0; plane < planes && job.influence().isEmpty(); plane++) {
      if (ComplexFit.independence(trials(job), plane + 1) < DEPENDENT) {
        throw job.place()
            .error(
                "too few runs: none shows what plane "
                    + job.planes().get(plane).name()
                    + " does alone. Add a run with a trial weight in it");
      }
    }
    Complex[][] columns = weighted(job, fit(job).influence());
    double level =
        job.runs().stream()
            .mapToDouble(run -> Phasors.largest(job.weighted(job.net(run))))
            .max()
            .orElseThrow();
    for (int plane = 0; plane < planes; plane++) {
      double trial = job.influence().isPresent() ? 1 : Phasors.largest(trials(job)[plane + 1]);
      if (Phasors.largest(columns[plane]) * trial <= 1e-9 * level) {
        throw job.place()
            .error(
                "a trial weight in plane "
                    + job.planes().get(plane).name()
                    + " changed nothing. Check that it was fitted, and repeat the run with a"
                    + " heavier one");
      }
    }
    List<String> dependent = planesBelow(job, columns, DEPENDENT);
    if (!dependent.isEmpty()) {
      throw job.place()
          .error(
              "planes "
                  + String.join(" and ", dependent)
                  + " are dependent: they have the same effect on every reading. Leave one out, or"
                  + " add a probe or a speed that tells them apart");
    }
  }

  static Estimate estimate(Job job) {
    Fit fit = fit(job);
    Complex[][] columns = weighted(job, fit.influence());
    Complex[] now = job.verification().map(job::net).orElse(fit.first());
    // The limits hold for all corrections together, so a trim is solved as a whole new correction.
    Complex[] bare = job.weighted(Phasors.minus(now, fit.influence().effectOf(job.corrected())));
    double[] limits = job.planes().stream().mapToDouble(CorrectionPlane::mostGrams).toArray();
    Complex[] free = Phasors.negated(ComplexFit.solve(columns, bare));
    boolean minMax = job.method() == Job.Method.MIN_MAX && job.points().size() > limits.length;
    boolean limited =
        IntStream.range(0, limits.length).anyMatch(plane -> free[plane].norm() > limits[plane]);
    Complex[] corrections =
        Phasors.minus(
            minMax || limited
                ? LimitedFit.solve(columns, bare, limits, job.method() == Job.Method.MIN_MAX)
                : free,
            job.corrected());
    return new Estimate(
        corrections,
        ComplexFit.solve(columns, job.weighted(fit.first())),
        ComplexFit.solve(columns, job.weighted(now)),
        Phasors.plus(now, fit.influence().effectOf(corrections)),
        Optional.of(fit.influence()),
        fit.misfit());
  }

  static Complex[][] weighted(Job job, Influence influence) {
    return Stream.of(influence.byPlane()).map(job::weighted).toArray(Complex[][]::new);
  }

  static List<String> planesBelow(Job job, Complex[][] columns, double independence) {
    return IntStream.range(0, columns.length)
        .filter(plane -> ComplexFit.independence(columns, plane) < independence)
        .mapToObj(plane -> job.planes().get(plane).name())
        .toList();
  }

  private record Fit(Complex[] first, Influence influence, double[] misfit) {}

  /** Each point's readings, as the first run's vibration plus the effects of the weights. */
  private static Fit fit(Job job) {
    List<Complex[]> runs = job.uncorrected().stream().map(job::net).toList();
    Complex[][] trials =
        job.influence().isPresent() ? new Complex[][] {trials(job)[0]} : trials(job);
    int points = job.points().size();
    Complex[][] terms = new Complex[trials.length][points];
    double[] misfit = new double[points];
    for (int point = 0; point < points; point++) {
      int own = point;
      Complex[] seen = Phasors.each(runs.size(), run -> runs.get(run)[own]);
      Complex[] fitted = ComplexFit.solve(trials, seen);
      for (int term = 0; term < trials.length; term++) {
        terms[term][point] = fitted[term];
      }
      int spare = runs.size() - trials.length;
      misfit[point] =
          spare <= 0
              ? 0
              : Phasors.rms(Phasors.minus(seen, new Influence(trials, 0).effectOf(fitted)))
                  * Math.sqrt((double) runs.size() / spare);
    }
    return new Fit(
        terms[0],
        job.influence()
            .orElseGet(() -> new Influence(Arrays.copyOfRange(terms, 1, terms.length), 0)),
        misfit);
  }

  /** By run: a column of ones, and then each plane's weights. */
  private static Complex[][] trials(Job job) {
    List<Run> runs = job.uncorrected();
    return IntStream.range(-1, job.planes().size())
        .mapToObj(
            plane ->
                Phasors.each(
                    runs.size(), run -> plane < 0 ? Complex.ONE : runs.get(run).weights()[plane]))
        .toArray(Complex[][]::new);
  }
}
