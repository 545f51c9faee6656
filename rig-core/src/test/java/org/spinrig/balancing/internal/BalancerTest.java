package org.spinrig.balancing.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Speeds;
import org.spinrig.units.internal.VibrationUnit;

/** Random linear rotors, whose hidden unbalance each method must find. */
class BalancerTest {
  private static final Rotor UNKNOWN =
      new Rotor(Double.NaN, Double.NaN, Double.NaN, Double.NaN, "", List.of());
  private SplittableRandom random;

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  private Complex any() {
    return Phasors.of(random.nextDouble(0.5, 2), random.nextDouble(360));
  }

  private static CorrectionPlane plane(int number, double mostGrams) {
    return new CorrectionPlane(
        "P" + number, number, 0.1, List.of(), false, mostGrams, Complex.ZERO);
  }

  /** A rotor, and the runs made on it so far. */
  private final class Bench {
    final Complex[] hidden;
    final Complex[] runout;
    final List<Run> runs = new ArrayList<>();
    Influence influence;
    double noise;

    Bench(int planes, int points) {
      hidden = Phasors.each(planes, i -> any());
      runout = Phasors.each(points, i -> any());
      influence =
          new Influence(
              Stream.generate(() -> Phasors.each(points, i -> any()))
                  .limit(planes)
                  .toArray(Complex[][]::new),
              0);
    }

    void run(Run.Role role, Complex... weights) {
      runs.add(
          new Run(
              role,
              Place.of("job"),
              weights,
              Stream.of(Phasors.plus(runout, influence.effectOf(Phasors.plus(hidden, weights))))
                  .map(
                      each ->
                          new Vibration(
                              each.add(
                                  new Complex(random.nextGaussian(), random.nextGaussian())
                                      .multiply(noise * each.norm() / Math.sqrt(2))),
                              Double.NaN))
                  .toList(),
              Collections.nCopies(runout.length, 100.0)));
    }

    void runTrials(boolean leftOn) {
      Complex[] on = Phasors.zeros(hidden.length);
      run(Run.Role.FIRST, on);
      for (int plane = 0; plane < hidden.length; plane++) {
        on = leftOn ? on.clone() : Phasors.zeros(hidden.length);
        on[plane] = any();
        run(Run.Role.TRIAL, on);
      }
    }

    Solution solve(Job.Method method, double mostGrams, Rotor rotor) {
      return Balancer.solve(
          new Job(
              Place.of("job"),
              method,
              false,
              rotor,
              IntStream.range(0, hidden.length).mapToObj(i -> plane(i, mostGrams)).toList(),
              IntStream.range(0, runout.length)
                  .mapToObj(i -> new Point("p" + i, 100, VibrationUnit.MICROMETRE, 1, 25 + 70 * i))
                  .toList(),
              Stream.of(runout).map(each -> new Vibration(each, 0)).toList(),
              List.copyOf(runs),
              Optional.empty(),
              0.02,
              List.of()));
    }

    Solution solve(Job.Method method) {
      return solve(method, Double.POSITIVE_INFINITY, UNKNOWN);
    }

    double left(Solution solution) {
      return Phasors.largest(Phasors.plus(hidden, solution.estimate().corrections()));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void influenceCoefficientsRecoverTheUnbalance(int seed) {
    random = new SplittableRandom(seed);
    Bench rotor = new Bench(1 + seed % 3, 1 + seed % 3 + seed / 3);
    rotor.runTrials(seed % 2 == 0);
    assertThat(rotor.left(rotor.solve(Job.Method.LEAST_SQUARES))).isLessThan(1e-9);
    assertThat(rotor.left(rotor.solve(Job.Method.MIN_MAX))).isLessThan(1e-4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aTrimFinishesAPartialCorrection(int seed) {
    random = new SplittableRandom(seed);
    Bench rotor = new Bench(2, 3);
    rotor.runTrials(false);
    rotor.run(Run.Role.CORRECTED, Phasors.each(2, i -> rotor.hidden[i].multiply(-0.75)));
    Solution solution = rotor.solve(Job.Method.LEAST_SQUARES);
    assertThat(solution.reduction()).isCloseTo(0.75, within(1e-9));
    assertThat(solution.corrections().get(1).vector().add(rotor.hidden[1].divide(4)).norm())
        .isLessThan(1e-9);
    assertThat(solution.corrections().get(1).combined().orElseThrow().add(rotor.hidden[1]).norm())
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void fourRunsRecoverItWithoutPhase(int seed) {
    random = new SplittableRandom(seed);
    Bench rotor = new Bench(1, 1);
    rotor.runout[0] = Complex.ZERO;
    rotor.run(Run.Role.FIRST, Complex.ZERO);
    Complex trial = any();
    IntStream.range(0, 3)
        .forEach(
            i ->
                rotor.run(
                    Run.Role.TRIAL,
                    trial.multiply(Phasors.of(1, 120 * i + random.nextDouble(-45, 45)))));
    Solution solution = rotor.solve(Job.Method.FOUR_RUN);
    assertThat(rotor.left(solution)).isLessThan(1e-6);
    assertThat(solution.estimate().misfit()[0]).isLessThan(1e-6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOrbitMethodClosesInOnIt(int seed) {
    random = new SplittableRandom(seed);
    Bench rotor = new Bench(1, 1 + seed % 2);
    double size = random.nextDouble(1, 50);
    rotor.influence =
        new Influence(
            new Complex[][] {Phasors.each(rotor.runout.length, i -> Phasors.of(size, 25 + 70 * i))},
            0);
    rotor.run(Run.Role.FIRST, Complex.ZERO);
    Solution.Correction first = rotor.solve(Job.Method.ORBIT).corrections().get(0);
    assertThat(first.vector().isNaN()).isTrue();
    rotor.run(Run.Role.TRIAL, Phasors.of(random.nextDouble(0.2, 5), first.degrees()));
    for (int round = 0; round < 11; round++) {
      rotor.run(Run.Role.TRIAL, rotor.solve(Job.Method.ORBIT).estimate().corrections());
    }
    assertThat(rotor.left(rotor.solve(Job.Method.ORBIT))).isLessThan(0.01 * rotor.hidden[0].norm());
  }

  @Test
  void theUncertaintyHoldsTheTruthAboutNineteenTimesInTwenty() {
    random = new SplittableRandom(1);
    long held =
        IntStream.range(0, 150)
            .filter(
                i -> {
                  Bench rotor = new Bench(2, 3);
                  rotor.noise = 0.02;
                  rotor.runTrials(false);
                  Solution.Correction found =
                      rotor.solve(Job.Method.LEAST_SQUARES).corrections().get(0);
                  return found.vector().add(rotor.hidden[0]).norm() <= found.uncertainty();
                })
            .count();
    assertThat(held).isBetween(135L, 149L);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aLimitHoldsTheWeightsButNeverFlattersTheGrade(int seed) {
    random = new SplittableRandom(seed);
    Bench rotor = new Bench(2, 4);
    rotor.runTrials(false);
    Solution solution =
        rotor.solve(
            seed % 2 == 0 ? Job.Method.MIN_MAX : Job.Method.LEAST_SQUARES,
            0.3,
            new Rotor(10, 3000 * Speeds.RPM, 2.5, 0.25, "", List.of()));
    assertThat(Phasors.largest(solution.estimate().corrections())).isBetween(0.2999, 0.3);
    assertThat(solution.warnings()).anyMatch(warning -> warning.contains("held at its limit"));
    List<Tolerance.Share> shares = solution.tolerance().orElseThrow().shares();
    assertThat(shares.get(0).unbalance()).isCloseTo(100 * rotor.hidden[0].norm(), within(1e-6));
    assertThat(shares.get(0).permitted())
        .isCloseTo(0.75 * 9549 * 2.5 * 10 / 3000, withinPercentage(0.01));
    assertThat(shares.get(1).permitted())
        .isCloseTo(0.25 * 9549 * 2.5 * 10 / 3000, withinPercentage(0.01));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theFourKindsAreToldApart(int seed) {
    random = new SplittableRandom(seed);
    double[] arms = {-random.nextDouble(0.5, 2), random.nextDouble(0.5, 2)};
    Complex resultant = any();
    BiFunction<Complex, Complex, UnbalanceKind> kind =
        (force, moment) -> {
          Complex second = moment.subtract(force.multiply(arms[0])).divide(arms[1] - arms[0]);
          return UnbalanceKind.of(new Complex[] {force.subtract(second), second}, arms);
        };
    assertThat(kind.apply(resultant, Complex.ZERO)).isEqualTo(UnbalanceKind.STATIC);
    assertThat(kind.apply(Complex.ZERO, any())).isEqualTo(UnbalanceKind.COUPLE);
    assertThat(kind.apply(resultant, resultant.multiply(Phasors.of(any().norm(), 180 * seed))))
        .isEqualTo(UnbalanceKind.QUASI_STATIC);
    assertThat(
            kind.apply(
                resultant,
                resultant.multiply(Phasors.of(any().norm(), random.nextDouble(10, 170)))))
        .isEqualTo(UnbalanceKind.DYNAMIC);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void piecesInAdjacentHolesMakeUpTheWeight(int seed) {
    random = new SplittableRandom(seed);
    CorrectionPlane plane =
        CorrectionPlane.read(
            "A",
            Section.ofOption(
                "",
                List.of(
                    "holes=" + (3 + seed),
                    "first_hole=" + 40 * seed + " deg",
                    "correct_by=" + (seed % 2 == 0 ? "adding" : "removing"))));
    for (Complex wanted :
        List.of(any(), any(), Phasors.of(2, 40 * seed), Phasors.of(-2, 40 * seed))) {
      List<Weight> pieces = plane.pieces(wanted);
      assertThat(Phasors.sum(pieces.stream().map(Weight::vector)).subtract(wanted).norm())
          .isLessThan(1e-5);
      assertThat(pieces)
          .hasSizeBetween(1, 2)
          .allMatch(
              piece ->
                  piece.grams() > 0 == (seed % 2 == 0)
                      && plane.holes().get(piece.hole() - 1) == piece.degrees());
    }
  }

  @Test
  void theLagRunsFromNothingThroughAQuarterTurnToNearlyHalfOfOne() {
    assertThat(Advice.lag(0.1, 0.05)).isBetween(0.0, 1.0);
    assertThat(Advice.lag(1, 0.05)).isCloseTo(90, within(1e-9));
    assertThat(Advice.lag(2, 0.05)).isBetween(175.0, 180.0);
  }
}
