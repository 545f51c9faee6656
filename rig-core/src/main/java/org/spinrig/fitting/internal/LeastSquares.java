package org.spinrig.fitting.internal;

import java.util.Arrays;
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
  private static final double FIRST_STEP = 0.1;

  private LeastSquares() {}

  /**
   * The best point.
   *
   * @param scatter the root mean square of the data's misfit, in the units that the caller scaled
   *     it to
   * @param noise the independent scatter that the covariance stands for
   */
  public record Solution(
      double[] point, RealMatrix covariance, double scatter, double noise, double cost) {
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
    return solve(misfit, start, data, 1e-8);
  }

  /** The search ends when a step lowers the cost by less than the share {@code tolerance}. */
  public static Solution solve(
      UnaryOperator<double[]> costly, double[] start, int data, double tolerance) {
    UnaryOperator<double[]> misfit = remembering(costly);
    try {
      double[] point = minimise(misfit, start, tolerance);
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
          noise,
          DoubleStream.of(left).map(each -> each * each).sum());
    } catch (MathRuntimeException e) {
      throw new Unfittable("the fit does not converge");
    }
  }

  /** The optimiser asks for the same point several times over. */
  private static UnaryOperator<double[]> remembering(UnaryOperator<double[]> function) {
    double[][] last = new double[2][];
    return at -> {
      if (!Arrays.equals(at, last[0])) {
        last[1] = function.apply(at);
        last[0] = at.clone();
      }
      return last[1];
    };
  }

  /**
   * The optimiser sizes its first step by the distance from its origin, so that is put a fixed way
   * off.
   */
  private static double[] minimise(
      UnaryOperator<double[]> misfit, double[] start, double tolerance) {
    UnaryOperator<double[]> unshifted =
        at ->
            IntStream.range(0, at.length).mapToDouble(i -> at[i] - FIRST_STEP + start[i]).toArray();
    return unshifted.apply(
        new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(1)
            .withCostRelativeTolerance(tolerance)
            .optimize(
                new LeastSquaresBuilder()
                    .start(DoubleStream.generate(() -> FIRST_STEP).limit(start.length).toArray())
                    .target(new double[misfit.apply(start).length])
                    .model(
                        at -> misfit.apply(unshifted.apply(at)),
                        at -> slopes(misfit, unshifted.apply(at)).getData())
                    .lazyEvaluation(true)
                    .maxEvaluations(1000)
                    .maxIterations(500)
                    .build())
            .getPoint()
            .toArray());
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
