package org.spinrig.clocks.internal;

import java.util.Arrays;

/**
 * Brackets the offset between two sample clocks by the order in which their blocks arrive. As one
 * device's block arrives, the other has yet to send its newest samples. No wall clock is needed.
 */
final class ArrivalBounds {
  private static final int MEMORY = 200;

  private final Recent above = new Recent();
  private final Recent below = new Recent();

  /** {@code lead} is the stand's time less the follower's, both as delivered so far. */
  void note(boolean standArrived, double lead) {
    (standArrived ? above : below).add(lead);
  }

  boolean isKnown() {
    return above.count > 0 && below.count > 0;
  }

  double upper() {
    return above.median();
  }

  double lower() {
    return below.median();
  }

  private static final class Recent {
    private final double[] values = new double[MEMORY];
    private final double[] sorted = new double[MEMORY];
    private long count;

    void add(double value) {
      values[(int) (count++ % MEMORY)] = value;
    }

    double median() {
      int size = (int) Math.min(count, MEMORY);
      System.arraycopy(values, 0, sorted, 0, size);
      Arrays.sort(sorted, 0, size);
      return sorted[size / 2];
    }
  }
}
