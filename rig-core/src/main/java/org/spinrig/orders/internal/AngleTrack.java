package org.spinrig.orders.internal;

/** The shaft's position, in pitches, at any time among the latest evenly spaced pulses. */
final class AngleTrack {
  private final double[] times;
  private final boolean[] trusted;
  private long count;
  private long cursor;

  /** The interval that was last asked about, as most times fall in it again. */
  private long interval;

  private double start = Double.NaN;
  private double end;
  private double curvature;

  AngleTrack(int capacity) {
    times = new double[capacity];
    trusted = new boolean[capacity];
  }

  void add(double time, boolean trust) {
    times[slot(count)] = time;
    trusted[slot(count)] = trust;
    count++;
    start = Double.NaN;
  }

  /** True once there are enough later pulses to give the best position for this time. */
  boolean isPast(double time) {
    return count >= 2 && timeOf(count - 2) >= time;
  }

  boolean covers(double time) {
    return count >= 2 && time >= timeOf(oldest()) && time <= timeOf(count - 1);
  }

  /** Quadratic between pulses, which is exact under constant acceleration. */
  double position(double time) {
    if (!(time >= start && time < end)) {
      enter(locate(time));
    }
    return interval + (time - start) / (end - start) + curvature * (time - start) * (time - end);
  }

  private void enter(long i) {
    interval = i;
    start = timeOf(i);
    end = timeOf(i + 1);
    double sum = 0;
    int sides = 0;
    for (long first = i - 1; first <= i; first++) {
      if (first >= oldest()
          && first + 2 < count
          && trusted[slot(first + 1)]
          && trusted[slot(first + 2)]) {
        double earlier = timeOf(first + 1) - timeOf(first);
        double later = timeOf(first + 2) - timeOf(first + 1);
        if (later < 2.5 * earlier && earlier < 2.5 * later) {
          sum += (1 / later - 1 / earlier) / (earlier + later);
          sides++;
        }
      }
    }
    curvature = sides == 0 ? 0 : sum / sides;
  }

  double timeAt(double position) {
    long i = Math.max(oldest(), Math.min(count - 2, (long) position));
    double pitch = timeOf(i + 1) - timeOf(i);
    double time = timeOf(i);
    for (int pass = 0; pass < 6; pass++) {
      time += (position - position(time)) * pitch;
    }
    return time;
  }

  /** False if a pulse between these times is in doubt, or the shaft all but stopped. */
  boolean isSmooth(double from, double to) {
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (long i = locate(from); i < count - 1 && timeOf(i) < to; i++) {
      if (!trusted[slot(i + 1)]) {
        return false;
      }
      shortest = Math.min(shortest, timeOf(i + 1) - timeOf(i));
      longest = Math.max(longest, timeOf(i + 1) - timeOf(i));
    }
    return longest < 4 * shortest;
  }

  private long locate(double time) {
    cursor = Math.max(cursor, oldest());
    while (cursor > oldest() && timeOf(cursor) > time) {
      cursor--;
    }
    while (cursor < count - 2 && timeOf(cursor + 1) <= time) {
      cursor++;
    }
    return cursor;
  }

  private long oldest() {
    return Math.max(0, count - times.length);
  }

  private double timeOf(long pulse) {
    return times[slot(pulse)];
  }

  private int slot(long pulse) {
    return (int) (pulse % times.length);
  }
}
