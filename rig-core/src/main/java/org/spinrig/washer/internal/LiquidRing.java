package org.spinrig.washer.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The balancer's liquid. Its force ω²S always opposes the ring's acceleration A, so it acts as an
 * added mass ω²|S|/|A|, and the implicit equation for A becomes one for a single number.
 */
final class LiquidRing {
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12);
  private static final double LEAST_SPEED = 0.1;
  private static final double LEAST_ACCELERATION = 1e-4;
  private static final double CELLS_PER_E_FOLD = 12;
  private static final int CELLS = 256;

  private final WasherParameters washer;
  private final double[][] logTable = new double[CELLS][];

  /** False when the ring is empty or brim full. */
  private final boolean moves;

  LiquidRing(WasherParameters washer) {
    this.washer = washer;
    moves = washer.liquidMass() > 1e-9 && washer.liquidMass() < washer.ringCapacity() * (1 - 1e-9);
  }

  /** Interpolated in a table that fills as it is used. */
  double addedMass(double acceleration, double speed) {
    return addedMassInRow(acceleration, rowOf(speed));
  }

  /** A speed's place in the table, or NaN where the liquid does nothing. */
  double rowOf(double speed) {
    return moves && speed > LEAST_SPEED ? position(speed / LEAST_SPEED) : Double.NaN;
  }

  double addedMassInRow(double acceleration, double row) {
    if (Double.isNaN(row)) {
      return 0;
    }
    double column = position(acceleration / LEAST_ACCELERATION);
    int i = (int) row;
    int j = (int) column;
    double low = between(i, j, column - j);
    return Math.exp(low + (row - i) * (between(i + 1, j, column - j) - low));
  }

  private double between(int row, int column, double share) {
    double[] known = logTable[row];
    if (known == null || Double.isNaN(known[column] + known[column + 1])) {
      return cell(row, column) + share * (cell(row, column + 1) - cell(row, column));
    }
    return known[column] + share * (known[column + 1] - known[column]);
  }

  private static double position(double ratio) {
    return ratio > 1 ? Math.min(CELLS - 1.001, Math.log(ratio) * CELLS_PER_E_FOLD) : 0;
  }

  private double cell(int row, int column) {
    if (logTable[row] == null) {
      logTable[row] = new double[CELLS];
      Arrays.fill(logTable[row], Double.NaN);
    }
    if (Double.isNaN(logTable[row][column])) {
      double speed = LEAST_SPEED * Math.exp(row / CELLS_PER_E_FOLD);
      double acceleration = LEAST_ACCELERATION * Math.exp(column / CELLS_PER_E_FOLD);
      double mass = speed * speed * firstMoment(acceleration, speed) / acceleration;
      logTable[row][column] = Math.log(Math.max(mass, 1e-12));
    }
    return logTable[row][column];
  }

  /** |S| in kg·m. */
  double firstMoment(double acceleration, double speed) {
    double bowl = speed * speed / (2 * WasherParameters.GRAVITY);
    double slope = acceleration / WasherParameters.GRAVITY;
    double outer = washer.ringOuterRadius();
    double lowest = -bowl * outer * outer - slope * outer;
    double highest = washer.ringDepth() + slope * outer;
    double level =
        new BrentSolver(1e-14, 1e-11)
            .solve(
                500, z -> overRing(z, bowl, slope, false) - washer.liquidMass(), lowest, highest);
    return overRing(level, bowl, slope, true);
  }

  /**
   * The mass, or its moment, under z = level + bowl r² + slope r cos ψ, clipped by floor and lid.
   */
  private double overRing(double level, double bowl, double slope, boolean moment) {
    double[] radii = kinks(level, bowl, slope);
    double sum = 0;
    for (int piece = 1; piece < radii.length; piece++) {
      double half = (radii[piece] - radii[piece - 1]) / 2;
      for (int k = 0; k < GAUSS.getNumberOfPoints(); k++) {
        double r = radii[piece - 1] + half * (1 + GAUSS.getPoint(k));
        double mean = level + bowl * r * r;
        double around =
            aboveZero(mean, slope * r, moment)
                - aboveZero(mean - washer.ringDepth(), slope * r, moment);
        sum += half * GAUSS.getWeight(k) * around * (moment ? r * r : r);
      }
    }
    return washer.liquidDensity() * sum;
  }

  /** The integral round the ring of max(0, mean + swing cos ψ), times cos ψ for the moment. */
  private static double aboveZero(double mean, double swing, boolean moment) {
    double cosine = -mean / swing;
    if (Math.abs(cosine) >= 1) {
      return cosine > 0 ? 0 : Math.PI * (moment ? swing : 2 * mean);
    }
    double wet = Math.acos(cosine);
    double sine = Math.sqrt(1 - cosine * cosine);
    return moment
        ? 2 * mean * sine + swing * (wet + sine * cosine)
        : 2 * (mean * wet + swing * sine);
  }

  /** The walls, and the radii between them where the surface first touches the floor or the lid. */
  private double[] kinks(double level, double bowl, double slope) {
    double inner = washer.ringInnerRadius();
    double outer = washer.ringOuterRadius();
    DoubleStream.Builder radii = DoubleStream.builder().add(inner).add(outer);
    for (double height : new double[] {0, washer.ringDepth()}) {
      double root = Math.sqrt(slope * slope - 4 * bowl * (level - height));
      radii.add(Math.abs(root - slope) / (2 * bowl)).add((root + slope) / (2 * bowl));
    }
    return radii.build().filter(r -> r >= inner && r <= outer).sorted().toArray();
  }
}
