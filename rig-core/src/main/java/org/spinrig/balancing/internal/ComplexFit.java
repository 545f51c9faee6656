package org.spinrig.balancing.internal;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** Complex least squares, as a real problem of twice the size. Matrices are lists of columns. */
final class ComplexFit {
  private ComplexFit() {}

  /** The multiples of the columns whose sum comes closest to the target. */
  static Complex[] solve(Complex[][] columns, Complex[] target) {
    RealVector parts =
        new SingularValueDecomposition(real(columns))
            .getSolver()
            .solve(real(new Complex[][] {target}).getColumnVector(0));
    return complex(parts);
  }

  /** The share of one column that no sum of the others can give: 0 if it depends on them. */
  static double independence(Complex[][] columns, int column) {
    Complex[] own = columns[column];
    Complex[][] others =
        IntStream.range(0, columns.length)
            .filter(i -> i != column)
            .mapToObj(i -> columns[i])
            .toArray(Complex[][]::new);
    if (Phasors.rms(own) == 0) {
      return 0;
    }
    return others.length == 0
        ? 1
        : Phasors.rms(Phasors.minus(own, new Influence(others, 0).effectOf(solve(others, own))))
            / Phasors.rms(own);
  }

  static RealMatrix real(Complex[][] columns) {
    double[][] cells = new double[2 * columns[0].length][2 * columns.length];
    for (int column = 0; column < columns.length; column++) {
      for (int row = 0; row < columns[column].length; row++) {
        Complex cell = columns[column][row];
        cells[2 * row][2 * column] = cell.getReal();
        cells[2 * row][2 * column + 1] = -cell.getImaginary();
        cells[2 * row + 1][2 * column] = cell.getImaginary();
        cells[2 * row + 1][2 * column + 1] = cell.getReal();
      }
    }
    return new Array2DRowRealMatrix(cells, false);
  }

  static Complex[] complex(RealVector parts) {
    return Phasors.each(
        parts.getDimension() / 2,
        i -> new Complex(parts.getEntry(2 * i), parts.getEntry(2 * i + 1)));
  }
}
