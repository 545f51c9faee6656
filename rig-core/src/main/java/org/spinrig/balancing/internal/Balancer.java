package org.spinrig.balancing.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Solves a job by its method, and finds how sure the answer is. */
public final class Balancer {
  private static final int DRAWS = 200;

  private Balancer() {}

  /** Throws an {@link org.spinrig.input.internal.InputException} if the job has no solution. */
  public static Solution solve(Job job) {
    switch (job.method()) {
      case FOUR_RUN -> FourRunMethod.requireSolvable(job);
      case ORBIT -> OrbitMethod.requireSolvable(job);
      default -> InfluenceMethod.requireSolvable(job);
    }
    Estimate best = estimate(job);
    Scatter scatter = new Scatter(job, best.misfit());
    List<Job> shaken = Stream.generate(scatter::draw).limit(DRAWS).toList();
    List<Estimate> draws = shaken.stream().map(Balancer::estimate).toList();
    List<Solution.Correction> corrections =
        IntStream.range(0, job.planes().size())
            .mapToObj(
                plane ->
                    job.method() == Job.Method.ORBIT
                        ? byOrbit(job, best, shaken)
                        : correction(job, plane, best, draws))
            .toList();
    Doubts doubts = new Doubts(job, best, scatter);
    return new Solution(
        job,
        best,
        corrections,
        job.influence()
            .or(() -> best.influence().map(measured -> withUncertainty(job, measured, draws))),
        kind(job, best),
        tolerance(job, best, draws),
        doubts.weakestTrial(),
        doubts.all(corrections),
        Advice.on(job));
  }

  private static Estimate estimate(Job job) {
    return switch (job.method()) {
      case FOUR_RUN -> FourRunMethod.estimate(job);
      case ORBIT -> OrbitMethod.estimate(job);
      default -> InfluenceMethod.estimate(job);
    };
  }

  private static Solution.Correction correction(
      Job job, int index, Estimate best, List<Estimate> draws) {
    CorrectionPlane plane = job.planes().get(index);
    Complex vector = best.corrections()[index];
    double uncertainty =
        covering(
            draws.stream().mapToDouble(draw -> draw.corrections()[index].subtract(vector).norm()));
    Complex fitted = plane.fitted().add(job.corrected()[index]);
    return new Solution.Correction(
        plane,
        vector,
        Phasors.degrees(vector),
        uncertainty,
        uncertainty < vector.norm() ? Math.toDegrees(Math.asin(uncertainty / vector.norm())) : 180,
        job.trialsOn().map(on -> vector.subtract(on[index])),
        fitted.norm() > 0 ? Optional.of(vector.add(fitted)) : Optional.empty());
  }

  private static Solution.Correction byOrbit(Job job, Estimate best, List<Job> shaken) {
    double degrees = OrbitMethod.lightSpot(job);
    Complex vector = best.corrections()[0];
    CorrectionPlane plane = job.planes().get(0);
    return new Solution.Correction(
        plane,
        vector,
        degrees,
        Double.NaN,
        covering(
            shaken.stream()
                .mapToDouble(
                    draw ->
                        Math.abs(Math.IEEEremainder(OrbitMethod.lightSpot(draw) - degrees, 360)))),
        job.trialsOn().map(on -> vector.subtract(on[0])),
        plane.fitted().norm() > 0 && !vector.isNaN()
            ? Optional.of(vector.add(plane.fitted()))
            : Optional.empty());
  }

  private static Influence withUncertainty(Job job, Influence measured, List<Estimate> draws) {
    return new Influence(
        measured.byPlane(),
        IntStream.range(0, job.planes().size())
            .mapToDouble(
                plane -> {
                  Complex[] own = job.weighted(measured.byPlane()[plane]);
                  return Phasors.rms(
                          draws.stream()
                              .flatMap(
                                  draw ->
                                      Stream.of(
                                          Phasors.minus(
                                              job.weighted(
                                                  draw.influence().orElseThrow().byPlane()[plane]),
                                              own)))
                              .toArray(Complex[]::new))
                      / Phasors.rms(own);
                })
            .max()
            .orElseThrow());
  }

  /**
   * Two planes that are not located are taken to be alike, on either side of the centre of mass.
   */
  private static Optional<UnbalanceKind> kind(Job job, Estimate best) {
    List<CorrectionPlane> planes = job.planes();
    boolean located = job.rotor().locates(planes);
    if (planes.size() < 2
        || (planes.size() > 2 && !located)
        || Phasors.largest(best.found()) == 0) {
      return Optional.empty();
    }
    boolean radii = planes.stream().allMatch(plane -> plane.radius() > 0);
    return Optional.of(
        UnbalanceKind.of(
            Phasors.each(
                planes.size(), i -> best.found()[i].multiply(radii ? planes.get(i).radius() : 1)),
            located
                ? planes.stream()
                    .mapToDouble(plane -> plane.position() - job.rotor().centre())
                    .toArray()
                : new double[] {-1, 1}));
  }

  private static Optional<Tolerance> tolerance(Job job, Estimate best, List<Estimate> draws) {
    Rotor rotor = job.rotor();
    if (Double.isNaN(rotor.grade()) || job.method() == Job.Method.ORBIT) {
      return Optional.empty();
    }
    double achieved = Tolerance.achieved(rotor, job.planes(), best.remaining());
    return Optional.of(
        new Tolerance(
            rotor.grade(),
            achieved,
            covering(
                draws.stream()
                    .mapToDouble(
                        draw ->
                            Math.abs(
                                Tolerance.achieved(rotor, job.planes(), draw.remaining())
                                    - achieved))),
            Tolerance.shares(rotor, job.planes(), best.remaining())));
  }

  private static double covering(DoubleStream errors) {
    return errors.sorted().skip(DRAWS * 95 / 100).findFirst().orElseThrow();
  }
}
