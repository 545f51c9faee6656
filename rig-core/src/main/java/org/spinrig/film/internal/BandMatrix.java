package org.spinrig.film.internal;

/**
 * A complex band matrix, solved by elimination without pivoting. Hipparchus and EJML have no
 * complex band or sparse solver, and a film's diffusion keeps the diagonal strong enough.
 */
final class BandMatrix {
  private final int size;
  private final int reach;
  private final double[] real;
  private final double[] imaginary;

  /** Entries lie at most {@code reach} from the diagonal. */
  BandMatrix(int size, int reach) {
    this.size = size;
    this.reach = reach;
    real = new double[size * (2 * reach + 1)];
    imaginary = new double[real.length];
  }

  void add(int row, int column, double realPart, double imaginaryPart) {
    real[at(row, column)] += realPart;
    imaginary[at(row, column)] += imaginaryPart;
  }

  /**
   * For a matrix that is real, which takes a quarter of the work. It is spoilt, and the solution
   * replaces the right-hand side.
   */
  void solve(double[] side) {
    for (int pivot = 0; pivot < size; pivot++) {
      int count = Math.min(size - 1 - pivot, reach);
      int diagonal = at(pivot, pivot);
      real[diagonal] = 1 / real[diagonal];
      for (int row = pivot + 1; row <= pivot + count; row++) {
        int below = at(row, pivot);
        double factor = real[below] * real[diagonal];
        for (int k = 1; k <= count; k++) {
          real[below + k] -= factor * real[diagonal + k];
        }
        side[row] -= factor * side[pivot];
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      int diagonal = at(row, row);
      for (int k = Math.min(reach, size - 1 - row); k > 0; k--) {
        side[row] -= real[diagonal + k] * side[row + k];
      }
      side[row] *= real[diagonal];
    }
  }

  /** Replaces the right-hand side with the solution, and spoils the matrix. */
  void solve(double[] re, double[] im) {
    for (int pivot = 0; pivot < size; pivot++) {
      int last = Math.min(size - 1, pivot + reach);
      int diagonal = at(pivot, pivot);
      double norm = real[diagonal] * real[diagonal] + imaginary[diagonal] * imaginary[diagonal];
      real[diagonal] /= norm;
      imaginary[diagonal] /= -norm;
      for (int row = pivot + 1; row <= last; row++) {
        int below = at(row, pivot);
        double a = real[below] * real[diagonal] - imaginary[below] * imaginary[diagonal];
        double b = real[below] * imaginary[diagonal] + imaginary[below] * real[diagonal];
        for (int k = 1; k <= last - pivot; k++) {
          real[below + k] -= a * real[diagonal + k] - b * imaginary[diagonal + k];
          imaginary[below + k] -= a * imaginary[diagonal + k] + b * real[diagonal + k];
        }
        re[row] -= a * re[pivot] - b * im[pivot];
        im[row] -= a * im[pivot] + b * re[pivot];
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      int diagonal = at(row, row);
      double a = re[row];
      double b = im[row];
      for (int k = 1; k <= Math.min(reach, size - 1 - row); k++) {
        a -= real[diagonal + k] * re[row + k] - imaginary[diagonal + k] * im[row + k];
        b -= real[diagonal + k] * im[row + k] + imaginary[diagonal + k] * re[row + k];
      }
      re[row] = a * real[diagonal] - b * imaginary[diagonal];
      im[row] = a * imaginary[diagonal] + b * real[diagonal];
    }
  }

  private int at(int row, int column) {
    return row * (2 * reach + 1) + reach + column - row;
  }
}
