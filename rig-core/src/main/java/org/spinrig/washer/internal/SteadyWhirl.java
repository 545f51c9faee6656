package org.spinrig.washer.internal;

import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.spinrig.models.internal.Orbit;

/** The washer's 1X response at one constant speed. */
final class SteadyWhirl {
  private final WasherParameters washer;
  private final double speed;
  private final List<Suspension> planes;
  private final Complex[] angles;

  SteadyWhirl(WasherParameters washer, LiquidRing liquid, double speed) {
    this.washer = washer;
    this.speed = speed;
    planes =
        List.of(
            new Suspension(washer, washer.inertiaY(), washer.steadyWater()),
            new Suspension(washer, washer.inertiaX(), washer.steadyWater()));
    angles = solve(addedMass(liquid));
  }

  Orbit at(double height) {
    return orbit(angles, height);
  }

  /** The least added mass that the motion it causes would call for. */
  private double addedMass(LiquidRing liquid) {
    UnivariateFunction surplus =
        mass -> {
          Orbit ring = orbit(solve(mass), washer.balancerHeight());
          double radius = Math.hypot(ring.x().norm(), ring.y().norm()) / Math.sqrt(2);
          return liquid.addedMass(speed * speed * radius, speed) - mass;
        };
    if (!(surplus.value(0) > 0)) {
      return 0;
    }
    double low = 0;
    double high = surplus.value(0) / 4;
    while (surplus.value(high) > 0) {
      low = high;
      high *= 1.3;
    }
    return new BrentSolver(1e-9, 1e-12).solve(500, surplus, low, high);
  }

  private Complex[] solve(double addedMass) {
    FieldMatrix<Complex> dynamic = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), 4, 4);
    Complex[] load = new Complex[4];
    double square = speed * speed;
    double force = washer.unbalanceMass() * washer.unbalanceRadius() * square;
    for (int axis = 0; axis < 2; axis++) {
      Suspension plane = planes.get(axis);
      double[][] mass = {{plane.swingMass, plane.crossMass}, {plane.crossMass, plane.tiltMass}};
      double[] ring = {plane.reach(washer.balancerHeight()), washer.balancerHeight()};
      double[] unbalance = {plane.reach(washer.unbalanceHeight()), washer.unbalanceHeight()};
      double[] lean = {plane.lean, 1};
      int own = 2 * axis;
      double gyroscopic = (axis == 0 ? 1 : -1) * washer.polarInertia() * square;
      for (int i = 0; i < 2; i++) {
        load[own + i] = (axis == 0 ? Complex.ONE : Complex.MINUS_I).multiply(force * unbalance[i]);
        for (int j = 0; j < 2; j++) {
          dynamic.setEntry(
              own + i,
              own + j,
              new Complex(-square * (mass[i][j] + addedMass * ring[i] * ring[j])));
          dynamic.setEntry(own + i, 2 - own + j, new Complex(0, gyroscopic * lean[i] * lean[j]));
        }
      }
      dynamic.addToEntry(own, own, new Complex(plane.swingStiffness, speed * plane.swingDamping));
      dynamic.addToEntry(
          own + 1, own + 1, new Complex(plane.tiltStiffness, speed * plane.tiltDamping));
    }
    return new FieldLUDecomposition<>(dynamic)
        .getSolver()
        .solve(MatrixUtils.createFieldVector(load))
        .toArray();
  }

  private Orbit orbit(Complex[] q, double height) {
    double reach = planes.get(0).reach(height);
    return new Orbit(
        q[0].multiply(reach).add(q[1].multiply(height)),
        q[2].multiply(reach).add(q[3].multiply(height)));
  }
}
