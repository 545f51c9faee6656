package org.spinrig.datafiles.internal;

/** One pass over a channel's values. */
@FunctionalInterface
public interface Cursor {
  /** Fills the start of the array. Gives fewer than {@code count} only at the end. */
  int read(double[] into, int count);

  /** Moves on as {@link #read} does, and may leave anything in the array. */
  default int skip(double[] scratch, int count) {
    return read(scratch, count);
  }

  /**
   * The next values go into one column of a block of scans, through the scratch array if need be.
   * Those that a float cannot hold are NaN.
   */
  default int readInto(float[] block, int column, int width, int count, double[] scratch) {
    int given = read(scratch, count);
    for (int row = 0; row < given; row++) {
      block[row * width + column] = Encoding.narrowed(scratch[row]);
    }
    return given;
  }
}
