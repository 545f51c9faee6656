package org.spinrig.orders.internal;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Speeds;

/** Keeps the latest scans, and takes Fourier sums in shaft angle over a turn of them. */
final class TurnProjector {
  private static final double HISTORY_SECONDS = 90;
  private static final int HISTORY_SAMPLES = 1 << 23;

  /**
   * Neighbouring scans of a fast stream share one angle. With this many groups a turn, that takes
   * 0.02 % off the third order.
   */
  private static final int LEAST_GROUPS = 256;

  private static final double LONGEST_GROUP_SECONDS = 8e-5;
  private static final double LEAST_GROUPED_RATE = 50e3;
  private static final int TERMS = 2 * Reading.ORDERS;

  private final Layout layout;
  private final int[] columns;
  private final int width;
  private final int depth;
  private final int longestGroup;
  private final float[] history;
  private final double[] waves = new double[TERMS];
  private final double[] waveSums = new double[TERMS];
  private final double[] origins;
  private final double[] means;
  private final double[] squares;
  private final double[] sums;
  private long scans;

  TurnProjector(Layout layout) {
    this.layout = layout;
    columns = layout.probeColumns();
    width = layout.width();
    depth =
        (int)
            Math.min(
                HISTORY_SECONDS * layout.rate() + 16, (double) HISTORY_SAMPLES / columns.length);
    longestGroup =
        layout.rate() < LEAST_GROUPED_RATE ? 1 : (int) (LONGEST_GROUP_SECONDS * layout.rate());
    history = new float[depth * width];
    origins = new double[columns.length];
    means = new double[columns.length];
    squares = new double[columns.length];
    sums = new double[columns.length * TERMS];
  }

  void add(float[] interleaved, int count) {
    for (int done = 0; done < count; ) {
      int slot = (int) (scans % depth);
      int here = Math.min(count - done, depth - slot);
      System.arraycopy(interleaved, done * width, history, slot * width, here * width);
      done += here;
      scans += here;
    }
  }

  /** Empty if the turn is too short, or no longer kept. */
  Optional<Reading> project(ShaftTracker.Turn turn) {
    long first = Math.round(turn.start());
    int count = (int) (Math.min(scans - 1, Math.round(turn.end())) - first + 1);
    if (first < Math.max(0, scans - depth) || count < 4) {
      return Optional.empty();
    }
    begin((int) (first % depth));
    int group = Math.max(1, Math.min(count / LEAST_GROUPS, longestGroup));
    double before = 0;
    for (int i = 0; i < count; ) {
      // A sample stands for half a scan either side of it, as far as the turn reaches.
      int slot = (int) ((first + i) % depth);
      boolean edge = i == 0 || i == count - 1;
      int size = edge ? 1 : Math.min(Math.min(group, count - 1 - i), depth - slot);
      double after =
          i == count - 1
              ? Speeds.TURN
              : turn.angleAt().applyAsDouble((double) (first + i + size) - 0.5);
      addGroup(
          slot,
          size,
          (after - before) / Speeds.TURN,
          edge ? turn.angleAt().applyAsDouble((double) (first + i)) : (before + after) / 2);
      before = after;
      i += size;
    }
    return Optional.of(reading(turn));
  }

  /** Samples count from the turn's first, so that a large gap costs no digits. */
  private void begin(int slot) {
    for (int probe = 0; probe < columns.length; probe++) {
      origins[probe] = history[slot * width + columns[probe]];
    }
    Arrays.fill(means, 0);
    Arrays.fill(squares, 0);
    Arrays.fill(sums, 0);
    Arrays.fill(waveSums, 0);
  }

  private void addGroup(int slot, int size, double weight, double angle) {
    double cosine = Math.cos(angle);
    double sine = Math.sin(angle);
    double real = 2 * weight;
    double imaginary = 0;
    for (int term = 0; term < TERMS; term += 2) {
      waves[term] = real * cosine + imaginary * sine;
      waves[term + 1] = imaginary * cosine - real * sine;
      real = waves[term];
      imaginary = waves[term + 1];
      waveSums[term] += real;
      waveSums[term + 1] += imaginary;
    }
    double share = 1.0 / size;
    for (int probe = 0; probe < columns.length; probe++) {
      double origin = origins[probe];
      double sum = 0;
      double square = 0;
      for (int i = 0, at = slot * width + columns[probe]; i < size; i++, at += width) {
        double value = history[at] - origin;
        sum += value;
        square += value * value;
      }
      double mean = sum * share;
      means[probe] += weight * mean;
      squares[probe] += weight * share * square;
      for (int term = 0; term < TERMS; term++) {
        sums[probe * TERMS + term] += mean * waves[term];
      }
    }
  }

  private Reading reading(ShaftTracker.Turn turn) {
    Complex[][] vectors = new Complex[columns.length][Reading.ORDERS];
    double[] residuals = new double[columns.length];
    double scansPerTurn = turn.end() - turn.start();
    for (int probe = 0; probe < columns.length; probe++) {
      double power = squares[probe] - means[probe] * means[probe];
      double late = Speeds.TURN * columns[probe] * layout.skew() * layout.rate() / scansPerTurn;
      for (int order = 1; order <= Reading.ORDERS; order++) {
        int term = 2 * order - 2;
        double real = sums[probe * TERMS + term] - means[probe] * waveSums[term];
        double imaginary = sums[probe * TERMS + term + 1] - means[probe] * waveSums[term + 1];
        power -= (real * real + imaginary * imaginary) / 2;
        Complex vector = 2 * order < scansPerTurn ? new Complex(real, imaginary) : Complex.NaN;
        vectors[probe][order - 1] =
            late == 0 ? vector : vector.multiply(new Complex(0, -order * late).exp());
      }
      residuals[probe] = Math.sqrt(Math.max(0, power));
    }
    return new Reading(
        turn.start() / layout.rate(), turn.end() / layout.rate(), 1, vectors, residuals);
  }
}
