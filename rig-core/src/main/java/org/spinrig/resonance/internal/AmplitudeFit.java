package org.spinrig.resonance.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/**
 * Fits |A r²/(1 − r² + 2iζr) + B| near one peak, for a response that has no phase. The complex B
 * stands for runout and the other modes.
 */
final class AmplitudeFit {
  private static final int UNKNOWNS = 5;
  private static final int LEAST_POINTS = 9;

  private AmplitudeFit() {}

  static Optional<ModeFit.Result> solve(
      Response response, double speed, double damping, double width) {
    int[] points =
        IntStream.range(0, response.size())
            .filter(i -> Math.abs(Math.log(response.speeds()[i] / speed)) < 1.5 * width)
            .toArray();
    double peak =
        IntStream.of(points).mapToDouble(i -> response.vectors()[i].norm()).max().orElse(0);
    if (points.length < LEAST_POINTS || !(peak > 0)) {
      return Optional.empty();
    }
    // A weak pull of B to zero settles it where the amplitudes leave it open.
    UnaryOperator<RealVector> misfit =
        at ->
            new ArrayRealVector(
                DoubleStream.concat(
                        IntStream.of(points)
                            .mapToDouble(
                                i ->
                                    curve(at, response.speeds()[i]).norm()
                                        - response.vectors()[i].norm() / peak),
                        DoubleStream.of(0.02 * at.getEntry(3), 0.02 * at.getEntry(4)))
                    .toArray(),
                false);
    try {
      LeastSquaresOptimizer.Optimum best =
          new LevenbergMarquardtOptimizer()
              .withCostRelativeTolerance(1e-8)
              .optimize(
                  new LeastSquaresBuilder()
                      .start(new double[] {Math.log(speed), Math.log(damping), 2 * damping, 0, 0})
                      .target(new double[points.length + 2])
                      .model(at -> ModeFit.linearised(misfit, at))
                      .maxEvaluations(500)
                      .maxIterations(500)
                      .build());
      double scatter = best.getCost() / Math.sqrt(points.length - UNKNOWNS);
      RealVector errors = best.getSigma(0).mapMultiply(scatter);
      RealVector at = best.getPoint();
      double ratio = Math.exp(at.getEntry(1));
      return Optional.of(
          new ModeFit.Result(
              Math.exp(at.getEntry(0)),
              errors.getEntry(0),
              ratio,
              errors.getEntry(1),
              peak * scatter,
              peak * Math.abs(at.getEntry(2)) / (2 * ratio),
              each -> curve(at, each).multiply(peak)));
    } catch (MathRuntimeException noMode) {
      return Optional.empty();
    }
  }

  private static Complex curve(RealVector at, double speed) {
    double r = speed / Math.exp(at.getEntry(0));
    return new Complex(at.getEntry(2) * r * r)
        .divide(new Complex(1 - r * r, 2 * Math.exp(at.getEntry(1)) * r))
        .add(new Complex(at.getEntry(3), at.getEntry(4)));
  }
}
