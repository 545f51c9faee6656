package org.spinrig.orders.internal;

import java.util.Arrays;

/** Turns added up, in memory that is used again, so that tracking a stream allocates nothing. */
public final class TurnSum {
  private final double[] sums;
  private double start;
  private double duration;
  private int turns;

  public TurnSum(int probes) {
    sums = new double[probes * Vectors.PER_PROBE];
  }

  public void add(Reading reading) {
    add(reading.start(), reading.end(), reading.turns(), reading.vectors().numbers);
  }

  void add(double from, double to, int count, double[] means) {
    start = turns == 0 ? from : start;
    duration += to - from;
    turns += count;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += count * means[i];
    }
  }

  void set(TurnSum other) {
    start = other.start;
    duration = other.duration;
    turns = other.turns;
    System.arraycopy(other.sums, 0, sums, 0, sums.length);
  }

  void clear() {
    duration = 0;
    turns = 0;
    Arrays.fill(sums, 0);
  }

  double start() {
    return start;
  }

  public int turns() {
    return turns;
  }

  public Reading mean() {
    double[] means = new double[sums.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = sums[i] / turns;
    }
    return new Reading(start, start + duration, turns, new Vectors(means));
  }
}
