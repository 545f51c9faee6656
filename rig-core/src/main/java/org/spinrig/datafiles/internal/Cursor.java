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
}
