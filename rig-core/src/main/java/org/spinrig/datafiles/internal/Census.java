package org.spinrig.datafiles.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** What one pass over a channel shows. Missing samples count in nothing else. */
public final class Census {
  private static final int KEPT = 4096;

  private final double[] values = new double[KEPT];
  private final double[] jumps = new double[KEPT];
  private final SplittableRandom random = new SplittableRandom(1);
  private final long spacing;
  private long skip;
  private int kept;
  private long missing;
  private double first = Double.NaN;
  private double last = Double.NaN;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  private Census(long count) {
    spacing = count / KEPT;
  }

  /** In step with each other, as channels often share the blocks of a file. */
  public static List<Census> of(List<Trace> traces) {
    List<Census> all = traces.stream().map(trace -> new Census(trace.samples().count())).toList();
    List<Cursor> cursors = traces.stream().map(trace -> trace.samples().open()).toList();
    double[] block = new double[blockRows(traces.size())];
    for (boolean more = true; more; ) {
      more = false;
      for (int i = 0; i < all.size(); i++) {
        int count = cursors.get(i).read(block, block.length);
        all.get(i).take(block, count);
        more |= count > 0;
      }
    }
    return all;
  }

  /** How many rows of so many channels to read at a time. */
  public static int blockRows(int width) {
    return Math.max(64, Math.min(4096, (1 << 17) / Math.max(1, width)));
  }

  private void take(double[] block, int count) {
    for (int i = 0; i < count; i++) {
      int plain =
          Double.isNaN(first)
              ? 0
              : pass(block, i, (int) Math.min(count - i - 1, kept < KEPT ? skip : count));
      skip -= plain;
      i += plain;
      take(block[i]);
    }
  }

  /** Passes over values, up to so many, that lie within the range found so far. */
  private int pass(double[] block, int from, int most) {
    int count = 0;
    while (count < most && block[from + count] >= lowest && block[from + count] <= highest) {
      count++;
    }
    last = count == 0 ? last : block[from + count - 1];
    return count;
  }

  private void take(double value) {
    if (!Double.isFinite(value)) {
      missing++;
      return;
    }
    if (Double.isNaN(first)) {
      first = value;
      last = value;
    }
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    if (--skip < 0 && kept < KEPT) {
      // At random, so as not to fall in step with the shaft.
      skip = random.nextLong(2 * spacing + 1);
      values[kept] = value;
      jumps[kept++] = Math.abs(value - last);
    }
    last = value;
  }

  public long missing() {
    return missing;
  }

  public double first() {
    return first;
  }

  public double last() {
    return last;
  }

  public double range() {
    return highest - lowest;
  }

  /** Whether it holds only 0 and 1. */
  public boolean isLogic() {
    return lowest == 0 && highest == 1 && shareBetween(1e-9, 1 - 1e-9) == 0;
  }

  /** The share of the samples that lie between two shares of the range. */
  public double shareBetween(double from, double to) {
    return (double)
            Arrays.stream(values, 0, kept)
                .map(value -> (value - lowest) / range())
                .filter(level -> level >= from && level <= to)
                .count()
        / kept;
  }

  /** For pulses: above what noise alone spans, and below their height. */
  public double leastSwing() {
    double usualJump = Arrays.stream(jumps, 0, kept).sorted().skip(kept / 2).findFirst().orElse(0);
    return Math.max(
        Double.MIN_NORMAL, Math.max(0.02 * range(), Math.min(0.6 * range(), 12 * usualJump)));
  }
}
