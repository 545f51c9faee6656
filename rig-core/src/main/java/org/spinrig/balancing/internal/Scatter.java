package org.spinrig.balancing.internal;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Copies of a job with errors drawn into it, to see how far they move the answer. */
final class Scatter {
  /** Repeats within one run miss what changes from one start to the next. */
  private static final double LEAST_SHARE = 0.005;

  private static final double WEIGHT_SHARE = 0.015;

  private final Job job;
  private final double[] misfit;
  private final SplittableRandom random = new SplittableRandom(1);

  Scatter(Job job, double[] misfit) {
    this.job = job;
    this.misfit = misfit;
  }

  /** The r.m.s. error of one reading. */
  double of(Run run, int point) {
    Vibration reading = run.readings().get(point);
    // Unbalance forces grow with the square of the speed.
    double bySpeed =
        2
            * Math.abs(run.speeds().get(point) / job.points().get(point).speed() - 1)
            * job.net(run)[point].norm();
    return Math.hypot(
        Math.max(own(reading, point), misfit[point]), Double.isNaN(bySpeed) ? 0 : bySpeed);
  }

  /** An instrument does not resolve a small reading any better than a tenth of the first. */
  private double own(Vibration reading, int point) {
    double level =
        Math.hypot(
            reading.vector().norm(), 0.1 * job.runs().get(0).readings().get(point).vector().norm());
    return Double.isNaN(reading.scatter())
        ? job.scatter() * level
        : Math.max(reading.scatter(), LEAST_SHARE * level);
  }

  Job draw() {
    return job.with(
        IntStream.range(0, misfit.length)
            .mapToObj(
                point -> {
                  Vibration roll = job.slowRoll().get(point);
                  return roll.equals(Vibration.NONE)
                      ? roll
                      : new Vibration(shaken(roll.vector(), own(roll, point)), 0);
                })
            .toList(),
        job.runs().stream().map(this::draw).toList(),
        job.influence()
            .map(
                known ->
                    new Influence(
                        Stream.of(known.byPlane())
                            .map(
                                column ->
                                    Phasors.each(
                                        column.length,
                                        i ->
                                            shaken(
                                                column[i],
                                                known.uncertainty()
                                                    * Phasors.rms(job.weighted(column))
                                                    / job.points().get(i).importance())))
                            .toArray(Complex[][]::new),
                        0)));
  }

  private Run draw(Run run) {
    double share = run.role() == Run.Role.TRIAL ? WEIGHT_SHARE : 0;
    return new Run(
        run.role(),
        run.place(),
        Phasors.each(
            run.weights().length,
            plane -> shaken(run.weights()[plane], share * run.weights()[plane].norm())),
        IntStream.range(0, misfit.length)
            .mapToObj(
                point ->
                    new Vibration(shaken(run.readings().get(point).vector(), of(run, point)), 0))
            .toList(),
        run.speeds());
  }

  private Complex shaken(Complex vector, double rms) {
    return vector.add(
        new Complex(random.nextGaussian(), random.nextGaussian()).multiply(rms / Math.sqrt(2)));
  }
}
