package org.spinrig.balancing.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.hipparchus.util.Pair;

/** Balancing from amplitudes alone: {@code |V0 + a T|} is fitted to them, with V0 taken as real. */
final class FourRunMethod {
  private static final int STARTS = 6;

  private FourRunMethod() {}

  static void requireSolvable(Job job) {
    if (job.planes().size() != 1 || job.points().size() != 1) {
      throw job.place()
          .error(
              "the four-run method takes one plane and one reading in each run; keep the probe"
                  + " nearest to the plane, at one speed");
    }
    List<Run> trials = trials(job);
    if (trials.stream()
            .map(run -> Math.round(Phasors.degrees(run.weights()[0])) % 360)
            .distinct()
            .count()
        < 3) {
      throw job.place()
          .error(
              "too few runs: the four-run method needs the first, and three with the trial weight"
                  + " at different angles, best 120 deg apart");
    }
    if (trials.stream()
        .allMatch(run -> Math.abs(amplitude(run) - first(job)) <= 1e-9 * first(job))) {
      throw job.place()
          .error(
              "the trial weight changed nothing. Check that it was fitted, and repeat the runs with"
                  + " a heavier one");
    }
  }

  static Estimate estimate(Job job) {
    List<Run> trials = trials(job);
    double first = first(job);
    double guess =
        trials.stream()
            .mapToDouble(
                run -> (Math.abs(amplitude(run) - first) + 1e-3 * first) / run.weights()[0].norm())
            .max()
            .orElseThrow();
    Complex effect =
        IntStream.range(0, STARTS)
            .mapToObj(
                start -> descend(trials, first, Phasors.of(guess, 360.0 * start / STARTS + 7)))
            .min(Comparator.comparingDouble(each -> squares(trials, first, each)))
            .orElseThrow();
    Complex found = new Complex(first).divide(effect);
    Complex whole = found.multiply(-Math.min(1, job.planes().get(0).mostGrams() / found.norm()));
    Complex remaining =
        job.verification()
            .map(
                run ->
                    Phasors.of(
                        amplitude(run) / effect.norm(),
                        Phasors.degrees(found.add(run.weights()[0]))))
            .orElse(found);
    return new Estimate(
        new Complex[] {whole.subtract(job.corrected()[0])},
        new Complex[] {found},
        new Complex[] {remaining},
        new Complex[] {new Complex(whole.multiply(effect).add(first).norm())},
        Optional.empty(),
        new double[] {Math.sqrt(squares(trials, first, effect) / trials.size())});
  }

  private static Complex descend(List<Run> trials, double first, Complex start) {
    MultivariateJacobianFunction amplitudes =
        at -> {
          RealVector values = new ArrayRealVector(trials.size());
          RealMatrix slopes = new Array2DRowRealMatrix(trials.size(), 2);
          for (int i = 0; i < trials.size(); i++) {
            Complex weight = trials.get(i).weights()[0];
            Complex total = ComplexFit.complex(at)[0].multiply(weight).add(first);
            Complex slope =
                total.multiply(weight.conjugate()).divide(total.norm() + Double.MIN_NORMAL);
            values.setEntry(i, total.norm());
            slopes.setRow(i, new double[] {slope.getReal(), slope.getImaginary()});
          }
          return new Pair<>(values, slopes);
        };
    return ComplexFit.complex(
        new LevenbergMarquardtOptimizer()
            .optimize(
                new LeastSquaresBuilder()
                    .model(amplitudes)
                    .target(trials.stream().mapToDouble(FourRunMethod::amplitude).toArray())
                    .start(new double[] {start.getReal(), start.getImaginary()})
                    .checker((iteration, before, after) -> iteration >= 200)
                    .maxIterations(Integer.MAX_VALUE)
                    .maxEvaluations(Integer.MAX_VALUE)
                    .build())
            .getPoint())[0];
  }

  private static double squares(List<Run> trials, double first, Complex effect) {
    return trials.stream()
        .mapToDouble(
            run ->
                Math.pow(effect.multiply(run.weights()[0]).add(first).norm() - amplitude(run), 2))
        .sum();
  }

  private static List<Run> trials(Job job) {
    return job.runs().stream().filter(run -> run.weights()[0].norm() > 0).toList();
  }

  private static double first(Job job) {
    return job.runs().stream()
        .filter(run -> run.weights()[0].norm() == 0)
        .mapToDouble(FourRunMethod::amplitude)
        .average()
        .orElseThrow();
  }

  private static double amplitude(Run run) {
    return run.readings().get(0).vector().norm();
  }
}
