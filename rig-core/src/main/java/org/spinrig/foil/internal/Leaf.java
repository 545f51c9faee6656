package org.spinrig.foil.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.spinrig.film.internal.FilmGrid;
import org.spinrig.film.internal.GasFilm;
import org.spinrig.units.internal.Figures;

/** The film on one leaf at one speed, against the gap H0 at the leaf's tip. */
final class Leaf {
  static final double ARC = Math.PI / 4;
  static final double THINNEST = 0.004;
  static final DoubleUnaryOperator RADIAL = angle -> Math.cos(ARC - angle);
  static final DoubleUnaryOperator TANGENTIAL = angle -> Math.sin(ARC - angle);

  private static final int MOST_KEPT = 1000;
  private static final Map<List<Double>, Leaf> SOLVED = new ConcurrentHashMap<>();

  final FilmGrid grid;

  private final double bearingNumber;
  private final LogTable table = new LogTable(THINNEST, 1.4, this::compute);

  /**
   * A run reads its model for the plan, the simulator and the verdict, and each would solve the
   * same films.
   */
  static Leaf of(double widthToDiameter, double bearingNumber) {
    if (SOLVED.size() > MOST_KEPT) {
      SOLVED.clear();
    }
    return SOLVED.computeIfAbsent(
        List.of(widthToDiameter, bearingNumber), key -> new Leaf(widthToDiameter, bearingNumber));
  }

  private Leaf(double widthToDiameter, double bearingNumber) {
    grid = FilmGrid.pad(ARC, widthToDiameter, 60, 14);
    this.bearingNumber = bearingNumber;
  }

  GasFilm film(double tipGap) {
    return GasFilm.solve(
            grid, angle -> 2 * (1 - Math.sqrt(2) * Math.sin(angle)) + tipGap, bearingNumber)
        .orElseThrow(
            () ->
                new OutsideModel(
                    "no convergence: the film equation was not solved at a bearing number of "
                        + Figures.of(bearingNumber)));
  }

  double radialForce(double tipGap) {
    return Math.exp(table.at(tipGap)[0]);
  }

  Complex radialImpedance(double tipGap) {
    double[] row = table.at(tipGap);
    return new Complex(row[1], row[2]).exp();
  }

  /** Zt/Zr. */
  Complex skew(double tipGap) {
    double[] row = table.at(tipGap);
    return new Complex(row[3], row[4]);
  }

  private double[] compute(double tipGap) {
    GasFilm film = film(tipGap);
    List<Complex> impedances = film.impedances(1, List.of(RADIAL, TANGENTIAL));
    Complex radial = impedances.get(0).log();
    Complex skew = impedances.get(1).divide(impedances.get(0));
    return new double[] {
      Math.log(film.force(RADIAL)),
      radial.getReal(),
      radial.getImaginary(),
      skew.getReal(),
      skew.getImaginary()
    };
  }
}
