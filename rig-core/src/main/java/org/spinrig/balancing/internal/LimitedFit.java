package org.spinrig.balancing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The weights, each within its limit, that leave the least residual. That is a second-order cone
 * program, which Hipparchus has no solver for: a logarithmic barrier is followed by damped Newton
 * steps. The unknowns are the weights' parts and, last, a bound on the residual.
 */
final class LimitedFit {
  private static final double GAP = 1e-7;

  private LimitedFit() {}

  /** Holds where {@code |map x + offset| < slope . x + room}. */
  private record Cone(RealMatrix map, RealVector offset, RealVector slope, double room) {}

  /**
   * {@code minMax} bounds each point's residual; otherwise their root sum of squares is bounded.
   */
  static Complex[] solve(
      Complex[][] columns, Complex[] vibration, double[] limits, boolean minMax) {
    double size = Phasors.largest(vibration);
    if (size == 0) {
      return Phasors.zeros(columns.length);
    }
    int last = 2 * columns.length;
    int rows = 2 * vibration.length;
    double[] grams =
        Stream.of(columns).mapToDouble(column -> size / Phasors.largest(column)).toArray();
    RealMatrix effect = new Array2DRowRealMatrix(rows, last + 1);
    effect.setSubMatrix(
        ComplexFit.real(
                IntStream.range(0, columns.length)
                    .mapToObj(
                        plane ->
                            Phasors.each(
                                vibration.length,
                                i -> columns[plane][i].multiply(grams[plane] / size)))
                    .toArray(Complex[][]::new))
            .getData(),
        0,
        0);
    RealVector start =
        ComplexFit.real(new Complex[][] {vibration}).getColumnVector(0).mapDivide(size);
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(last + 1);
    RealVector bound = identity.getRowVector(last);
    List<Cone> cones = new ArrayList<>();
    int height = minMax ? 2 : rows;
    for (int row = 0; row < rows; row += height) {
      cones.add(
          new Cone(
              effect.getSubMatrix(row, row + height - 1, 0, last),
              start.getSubVector(row, height),
              bound,
              0));
    }
    for (int plane = 0; plane < limits.length; plane++) {
      if (Double.isFinite(limits[plane])) {
        cones.add(
            new Cone(
                identity.getSubMatrix(2 * plane, 2 * plane + 1, 0, last),
                new ArrayRealVector(2),
                new ArrayRealVector(last + 1),
                limits[plane] / grams[plane]));
      }
    }
    RealVector unknowns = bound.mapMultiply(start.getNorm() + 1);
    for (double pull = 1; pull * GAP < 10; pull *= 10) {
      unknowns = centre(cones, bound.mapMultiply(pull), unknowns);
    }
    Complex[] scaled = ComplexFit.complex(unknowns);
    return Phasors.each(columns.length, plane -> scaled[plane].multiply(grams[plane]));
  }

  private static RealVector centre(List<Cone> cones, RealVector cost, RealVector from) {
    RealVector at = from;
    for (int step = 0; step < 200; step++) {
      RealVector gradient = cost;
      RealMatrix curvature = new Array2DRowRealMatrix(at.getDimension(), at.getDimension());
      for (Cone cone : cones) {
        RealVector inner = cone.map().operate(at).add(cone.offset());
        double reach = cone.slope().dotProduct(at) + cone.room();
        double slack = (reach - inner.getNorm()) * (reach + inner.getNorm());
        RealVector push =
            cone.map()
                .preMultiply(inner)
                .subtract(cone.slope().mapMultiply(reach))
                .mapMultiply(2 / slack);
        gradient = gradient.add(push);
        curvature =
            curvature
                .add(push.outerProduct(push))
                .add(
                    cone.map()
                        .transposeMultiply(cone.map())
                        .subtract(cone.slope().outerProduct(cone.slope()))
                        .scalarMultiply(2 / slack));
      }
      DecompositionSolver solver = new LUDecomposition(curvature, Double.MIN_NORMAL).getSolver();
      if (!solver.isNonSingular()) {
        break;
      }
      RealVector newton = solver.solve(gradient);
      double decrement = Math.sqrt(newton.dotProduct(gradient));
      if (!(decrement > 1e-2)) {
        break;
      }
      // A step shortened so never leaves the cones.
      at = at.subtract(newton.mapDivide(1 + decrement));
    }
    return at;
  }
}
