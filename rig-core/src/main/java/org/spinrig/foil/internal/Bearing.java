package org.spinrig.foil.internal;

import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;

/**
 * One bearing at one speed: eight leaves, each a film in series with its support. Nothing has
 * units.
 */
final class Bearing {
  private static final double THICKEST = 4;

  final Leaf leaf;

  private final FoilParameters foil;
  private final double bearingNumber;

  Bearing(FoilParameters foil, double speed) {
    this.foil = foil;
    bearingNumber = foil.bearingNumber(speed);
    leaf = Leaf.of(foil.width() / foil.diameter(), bearingNumber);
  }

  /** The leaves lie evenly about the load, so the journal moves along it. */
  double loadAt(double eccentricity) {
    return IntStream.range(0, FoilParameters.LEAVES)
        .mapToDouble(
            i ->
                Math.cos(i * Leaf.ARC)
                    * support(eccentricity * Math.cos(i * Leaf.ARC), tipGap(eccentricity, i)))
        .sum();
  }

  double eccentricity() {
    double low = 0;
    double high = 0.25;
    while (loadAt(high) < foil.load()) {
      if (high >= 1) {
        throw closedBackGap();
      }
      low = high;
      high += 0.25;
    }
    return root(eccentricity -> loadAt(eccentricity) - foil.load(), low, high);
  }

  /**
   * Where the film's force equals the support's. A leaf whose film cannot bear it gets the
   * thinnest.
   */
  double tipGap(double eccentricity, int number) {
    double approach = eccentricity * Math.cos(number * Leaf.ARC);
    UnivariateFunction surplus = gap -> leaf.radialForce(gap) - support(approach, gap);
    double low = Math.max(Leaf.THINNEST, Math.min(1, bearingNumber / 8));
    double high = low;
    while (surplus.value(low) <= 0) {
      if (low == Leaf.THINNEST) {
        return low;
      }
      high = low;
      low = Math.max(Leaf.THINNEST, low / 1.3);
    }
    while (surplus.value(high) > 0) {
      if (high > THICKEST) {
        throw closedBackGap();
      }
      low = high;
      high *= 1.3;
    }
    return root(surplus, low, high);
  }

  BearingState state() {
    double eccentricity = eccentricity();
    double[] stiffness = new double[4];
    double[] damping = new double[4];
    for (int i = 0; i < FoilParameters.LEAVES; i++) {
      double[] radial = {Math.cos(i * Leaf.ARC), Math.sin(i * Leaf.ARC)};
      double[] tangent = {radial[1], -radial[0]};
      double gap = tipGap(eccentricity, i);
      double behind = 1 - eccentricity * radial[0] - gap;
      if (behind <= 0) {
        throw closedBackGap();
      }
      Complex film = leaf.radialImpedance(gap);
      Complex support =
          new Complex(
              foil.supportStiffness(),
              foil.squeezeConstant() * bearingNumber / Math.pow(behind, 3));
      Complex series = film.multiply(support).divide(film.add(support));
      for (int k = 0; k < 4; k++) {
        Complex term =
            leaf.skew(gap)
                .multiply(tangent[k / 2])
                .add(radial[k / 2])
                .multiply(radial[k % 2])
                .multiply(series);
        stiffness[k] += term.getReal();
        damping[k] += term.getImaginary();
      }
    }
    return new BearingState(eccentricity, tipGap(eccentricity, 0), stiffness, damping);
  }

  private double support(double approach, double gap) {
    return foil.preload() + foil.supportStiffness() * (gap + approach);
  }

  private static OutsideModel closedBackGap() {
    return new OutsideModel("the gap behind a leaf closes, so the leaf lies on its housing");
  }

  private static double root(UnivariateFunction function, double low, double high) {
    try {
      return new BrentSolver(1e-10).solve(200, function, low, high);
    } catch (MathRuntimeException e) {
      throw new OutsideModel("no convergence: the leaves' equilibrium was not found");
    }
  }
}
