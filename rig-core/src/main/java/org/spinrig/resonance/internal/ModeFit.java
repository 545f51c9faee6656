package org.spinrig.resonance.internal;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.spinrig.fitting.internal.LeastSquares;

/**
 * Fits A r²/(1 − r² + 2iζr) + B + C r² + D/r² near one peak, where r is speed over natural
 * frequency. B, C and D stand for runout and the other modes. The complex A to D are solved
 * linearly inside a search on the frequency and ζ alone.
 */
final class ModeFit {
  private static final int TERMS = 4;
  private static final int LEAST_POINTS = 7;

  private final Response response;
  private final int[] points;
  private final double[] weights;

  /** The errors are one standard deviation, as shares. {@code size} is the mode's own peak. */
  record Result(
      double speed,
      double speedError,
      double damping,
      double dampingError,
      double scatter,
      double size,
      DoubleFunction<Complex> curve) {}

  /** Uses the points within about {@code width}, as a share, of the centre speed. */
  ModeFit(Response response, double centre, double width) {
    this.response = response;
    double[] offsets =
        DoubleStream.of(response.speeds())
            .map(speed -> Math.abs(Math.log(speed / centre)))
            .toArray();
    double[] nearest = DoubleStream.of(offsets).sorted().toArray();
    double reach =
        Math.max(1.5 * width, 1.1 * nearest[Math.min(nearest.length, LEAST_POINTS + 1) - 1]);
    points = IntStream.range(0, offsets.length).filter(i -> offsets[i] < reach).toArray();
    // Weights fade to nothing, so the result does not jump as a point enters the window.
    weights = IntStream.of(points).mapToDouble(i -> 1 - Math.pow(offsets[i] / reach, 4)).toArray();
  }

  Optional<Result> solve(double speed, double damping) {
    if (points.length < LEAST_POINTS) {
      return Optional.empty();
    }
    try {
      LeastSquaresOptimizer.Optimum best =
          new LevenbergMarquardtOptimizer()
              .withCostRelativeTolerance(1e-9)
              .optimize(
                  new LeastSquaresBuilder()
                      .start(new double[] {Math.log(speed), Math.log(damping)})
                      .target(new double[2 * points.length])
                      .model(logs -> linearised(this::misfit, logs))
                      .maxEvaluations(300)
                      .maxIterations(300)
                      .build());
      double used = 2 * DoubleStream.of(weights).map(weight -> weight * weight).sum();
      double scatter = best.getCost() / Math.sqrt(Math.max(1, used - 2 * TERMS - 2));
      RealVector errors = best.getSigma(0).mapMultiply(scatter);
      double natural = Math.exp(best.getPoint().getEntry(0));
      double ratio = Math.exp(best.getPoint().getEntry(1));
      RealVector factors =
          new QRDecomposition(design(natural, ratio)).getSolver().solve(measured());
      double size = Math.hypot(factors.getEntry(0), factors.getEntry(1)) / (2 * ratio);
      return Optional.of(
          new Result(
              natural,
              errors.getEntry(0),
              ratio,
              errors.getEntry(1),
              scatter,
              size,
              at -> {
                Complex[] terms = terms(at / natural, ratio);
                return IntStream.range(0, TERMS)
                    .mapToObj(
                        k ->
                            terms[k].multiply(
                                new Complex(factors.getEntry(2 * k), factors.getEntry(2 * k + 1))))
                    .reduce(Complex.ZERO, Complex::add);
              }));
    } catch (MathRuntimeException noMode) {
      return Optional.empty();
    }
  }

  static Pair<RealVector, RealMatrix> linearised(
      UnaryOperator<RealVector> function, RealVector at) {
    return new Pair<>(
        function.apply(at),
        LeastSquares.slopes(
            point -> function.apply(new ArrayRealVector(point)).toArray(), at.toArray()));
  }

  private RealVector misfit(RealVector logs) {
    RealMatrix design = design(Math.exp(logs.getEntry(0)), Math.exp(logs.getEntry(1)));
    RealVector measured = measured();
    return design
        .operate(new QRDecomposition(design).getSolver().solve(measured))
        .subtract(measured);
  }

  private RealMatrix design(double natural, double damping) {
    double[][] rows = new double[2 * points.length][2 * TERMS];
    for (int i = 0; i < points.length; i++) {
      Complex[] terms = terms(response.speeds()[points[i]] / natural, damping);
      for (int k = 0; k < TERMS; k++) {
        Complex term = terms[k].multiply(weights[i]);
        rows[2 * i][2 * k] = term.getReal();
        rows[2 * i][2 * k + 1] = -term.getImaginary();
        rows[2 * i + 1][2 * k] = term.getImaginary();
        rows[2 * i + 1][2 * k + 1] = term.getReal();
      }
    }
    return new Array2DRowRealMatrix(rows, false);
  }

  private RealVector measured() {
    double[] parts = new double[2 * points.length];
    for (int i = 0; i < points.length; i++) {
      parts[2 * i] = weights[i] * response.vectors()[points[i]].getReal();
      parts[2 * i + 1] = weights[i] * response.vectors()[points[i]].getImaginary();
    }
    return new ArrayRealVector(parts, false);
  }

  private static Complex[] terms(double r, double damping) {
    Complex mode = new Complex(r * r).divide(new Complex(1 - r * r, 2 * damping * r));
    return new Complex[] {mode, Complex.ONE, new Complex(r * r), new Complex(1 / (r * r))};
  }
}
