package org.spinrig.fitting.internal;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/** Levenberg-Marquardt with slopes by differences. The unknowns should be scaled to about one. */
public final class LeastSquares {
  private static final double STEP = 1e-6;

  private LeastSquares() {}

  /**
   * The best point.
   *
   * @param scatter the root mean square of the data's misfit, in the units that the caller scaled
   *     it to
   */
  public record Solution(double[] point, RealMatrix covariance, double scatter, double cost) {
    /** Of a figure that depends on the point, for about 95 % coverage. */
    public double uncertainty(ToDoubleFunction<double[]> figure) {
      RealVector slopes =
          slopes(at -> new double[] {figure.applyAsDouble(at)}, point).getRowVector(0);
      return 2 * Math.sqrt(Math.max(0, slopes.dotProduct(covariance.operate(slopes))));
    }
  }

  /**
   * The first {@code data} misfits are measurements, whose own scatter sets the uncertainties. Any
   * after them are priors.
   */
  public static Solution solve(UnaryOperator<double[]> misfit, double[] start, int data) {
    try {
      double[] point = minimise(misfit, start, 1e-8);
      double[] left = misfit.apply(point);
      double squares = IntStream.range(0, data).mapToDouble(i -> left[i] * left[i]).sum();
      double scatter = Math.sqrt(squares / Math.max(1, data - start.length));
      // Misfits that follow their neighbours count as fewer.
      double following =
          Math.max(
              0,
              Math.min(
                  0.95,
                  IntStream.range(1, data).mapToDouble(i -> left[i] * left[i - 1]).sum()
                      / (squares + 1e-30)));
      double noise = Math.max(1e-4, scatter) * Math.sqrt((1 + following) / (1 - following));
      RealMatrix slopes = slopes(misfit, point);
      for (int i = 0; i < data; i++) {
        slopes.setRowVector(i, slopes.getRowVector(i).mapDivide(noise));
      }
      return new Solution(
          point,
          new QRDecomposition(slopes.transposeMultiply(slopes)).getSolver().getInverse(),
          scatter,
          DoubleStream.of(left).map(each -> each * each).sum());
    } catch (MathRuntimeException e) {
      throw new Unfittable("the fit does not converge");
    }
  }

  private static double[] minimise(
      UnaryOperator<double[]> misfit, double[] start, double tolerance) {
    return new LevenbergMarquardtOptimizer()
        .withInitialStepBoundFactor(1)
        .withCostRelativeTolerance(tolerance)
        .optimize(
            new LeastSquaresBuilder()
                .start(start)
                .target(new double[misfit.apply(start).length])
                .model(misfit::apply, at -> slopes(misfit, at).getData())
                .lazyEvaluation(true)
                .maxEvaluations(1000)
                .maxIterations(500)
                .build())
        .getPoint()
        .toArray();
  }

  public static RealMatrix slopes(UnaryOperator<double[]> function, double[] at) {
    double[] here = function.apply(at);
    double[][] slopes = new double[here.length][at.length];
    for (int column = 0; column < at.length; column++) {
      double[] moved = at.clone();
      moved[column] += STEP;
      double[] there = function.apply(moved);
      for (int row = 0; row < here.length; row++) {
        slopes[row][column] = (there[row] - here[row]) / STEP;
      }
    }
    return new Array2DRowRealMatrix(slopes, false);
  }
}
