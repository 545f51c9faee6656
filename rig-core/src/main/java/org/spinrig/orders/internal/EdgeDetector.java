package org.spinrig.orders.internal;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Finds rising edges to a fraction of a sample. The thresholds follow the height of the latest
 * pulses and the dead time follows their period, so both scale with speed.
 */
public final class EdgeDetector {
  private static final double HYSTERESIS = 0.2;
  private static final double DEAD_TIME = 0.15;

  private final double leastSwing;
  private final double firstPatience;
  private final DoubleConsumer edges;
  private final double[] lows = new double[3];
  private final double[] highs = new double[3];
  private final double[] periods = new double[3];
  private int cycles;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private double seenLow = Double.POSITIVE_INFINITY;
  private double seenHigh = Double.NEGATIVE_INFINITY;
  private double previous = Double.NaN;
  private double firstCrossing = Double.NaN;
  private double lastCrossing;
  private double lastEdge = Double.NaN;
  private double patience;
  private long watchedSince;
  private boolean armed;

  /** Times are in scans. */
  public EdgeDetector(double leastSwing, double scansPerSecond, DoubleConsumer edges) {
    this.leastSwing = leastSwing;
    this.edges = edges;
    firstPatience = scansPerSecond;
    patience = scansPerSecond;
  }

  public void accept(long scan, double value) {
    double before = previous;
    previous = value;
    if (Double.isNaN(value)) {
      armed = false;
      return;
    }
    seenLow = Math.min(seenLow, value);
    seenHigh = Math.max(seenHigh, value);
    if (cycles < lows.length) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    if (scan - watchedSince > patience) {
      relearn(scan);
    }
    double swing = high - low;
    if (swing < leastSwing) {
      return;
    }
    double middle = (low + high) / 2;
    if (value <= middle - HYSTERESIS * swing) {
      armed = true;
      firstCrossing = Double.NaN;
    } else if (armed) {
      if (before < middle && value >= middle) {
        lastCrossing = scan - (value - middle) / (value - before);
        firstCrossing = Double.isNaN(firstCrossing) ? lastCrossing : firstCrossing;
      }
      if (value >= middle + HYSTERESIS * swing) {
        armed = false;
        // Noise makes a slow edge cross many times; the middle of those is unbiased.
        fire(scan, Double.isNaN(firstCrossing) ? scan : (firstCrossing + lastCrossing) / 2);
      }
    }
  }

  /**
   * Takes samples, a stride apart, for as long as they only stay on their side of the thresholds.
   * Most do, and {@link #accept} is slower. Gives how many it took.
   */
  int takeQuiet(long scan, float[] samples, int from, int stride, int most, double sign) {
    if (cycles < lows.length || (armed && !Double.isNaN(firstCrossing))) {
      return 0;
    }
    double middle = (low + high) / 2;
    double floor = armed ? Double.NEGATIVE_INFINITY : middle - HYSTERESIS * (high - low);
    double ceiling = armed ? middle : Double.POSITIVE_INFINITY;
    int limit = (int) Math.min(most, patience - (double) (scan - watchedSince));
    double lowest = seenLow;
    double highest = seenHigh;
    int taken = 0;
    for (; taken < limit; taken++) {
      double value = sign * samples[from + taken * stride];
      if (!(value > floor && value < ceiling)) {
        break;
      }
      lowest = value < lowest ? value : lowest;
      highest = value > highest ? value : highest;
    }
    seenLow = lowest;
    seenHigh = highest;
    previous = taken == 0 ? previous : sign * samples[from + (taken - 1) * stride];
    return taken;
  }

  private void fire(long scan, double edge) {
    double period = edge - lastEdge;
    if (period < DEAD_TIME * Math.min(periods[0], Math.min(periods[1], periods[2]))) {
      return;
    }
    int slot = cycles % lows.length;
    cycles = cycles < 2 * lows.length ? cycles + 1 : lows.length + 1;
    lows[slot] = seenLow;
    highs[slot] = seenHigh;
    periods[slot] = Double.isNaN(period) ? 0 : period;
    if (cycles >= lows.length) {
      low = median(lows);
      high = median(highs);
      patience = median(periods) > 0 ? 4 * median(periods) : firstPatience;
    }
    lastEdge = edge;
    watch(scan);
    edges.accept(edge);
  }

  /** No edge for a while. A flat signal is a shaft at rest; a moving one has new levels. */
  private void relearn(long scan) {
    if (seenHigh - seenLow >= leastSwing) {
      low = seenLow;
      high = seenHigh;
      cycles = 0;
    }
    Arrays.fill(periods, 0);
    watch(scan);
  }

  private void watch(long scan) {
    watchedSince = scan;
    seenLow = previous;
    seenHigh = previous;
  }

  private static double median(double[] three) {
    return Math.max(Math.min(three[0], three[1]), Math.min(Math.max(three[0], three[1]), three[2]));
  }
}
