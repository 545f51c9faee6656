package org.spinrig.orders.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.SpeedPoint;
import org.spinrig.units.internal.Speeds;

/** Turns a sample stream into readings: Fourier sums in shaft angle, over whole turns. */
public final class OrderTracker implements SampleSink {
  private static final double HISTORY_SECONDS = 90;
  private static final int HISTORY_SAMPLES = 1 << 23;
  private static final int LEAST_SCANS = 64;
  private static final int MOST_TURNS = 2000;
  private static final double LEAST_SECONDS = 0.01;

  private final Layout layout;
  private final int[] columns;
  private final ShaftTracker shaft;
  private final Consumer<Reading> readings;
  private final float[][] history;
  private final int depth;
  private final double leastSeconds;
  private final PhaseEraser eraser;
  private final List<Reading> pending = new ArrayList<>();
  private long scans;

  public OrderTracker(Layout layout, Consumer<SpeedPoint> speeds, Consumer<Reading> readings) {
    this(layout, speeds, readings, 0);
  }

  /** Turns are averaged until they span {@code seconds}, or the usual least if that is longer. */
  OrderTracker(
      Layout layout, Consumer<SpeedPoint> speeds, Consumer<Reading> readings, double seconds) {
    leastSeconds = Math.max(seconds, Math.max(LEAST_SECONDS, LEAST_SCANS / layout.rate()));
    this.layout = layout;
    this.readings = readings;
    columns = layout.probeColumns();
    eraser = new PhaseEraser(layout);
    depth =
        (int)
            Math.min(
                HISTORY_SECONDS * layout.rate() + 16, (double) HISTORY_SAMPLES / columns.length);
    history = new float[columns.length][depth];
    shaft = new ShaftTracker(layout, speeds, this::turn);
  }

  @Override
  public void accept(float[] interleaved, int count) {
    int width = layout.width();
    for (int scan = 0; scan < count; scan++) {
      int slot = (int) (scans++ % depth);
      for (int probe = 0; probe < columns.length; probe++) {
        history[probe][slot] = interleaved[scan * width + columns[probe]];
      }
      shaft.accept(interleaved, scan * width);
    }
  }

  public void finish() {
    shaft.finish();
    flush();
  }

  public int repairedPulses() {
    return shaft.repairs();
  }

  private void turn(ShaftTracker.Turn turn) {
    long first = Math.round(turn.start());
    int count = (int) (Math.min(scans - 1, Math.round(turn.end())) - first + 1);
    if (first < Math.max(0, scans - depth) || count < 4) {
      return;
    }
    // A sample stands for half a scan either side of it, as far as the turn reaches.
    double[] weights = new double[count];
    double[] cosines = new double[count];
    double[] sines = new double[count];
    double before = 0;
    for (int i = 0; i < count; i++) {
      double after =
          i == count - 1 ? Speeds.TURN : turn.angleAt().applyAsDouble((double) (first + i) + 0.5);
      double angle =
          i == 0 || i == count - 1
              ? turn.angleAt().applyAsDouble((double) (first + i))
              : (before + after) / 2;
      weights[i] = (after - before) / Speeds.TURN;
      cosines[i] = Math.cos(angle);
      sines[i] = Math.sin(angle);
      before = after;
    }
    Complex[][] vectors = new Complex[columns.length][Reading.ORDERS];
    double[] residuals = new double[columns.length];
    double scansPerTurn = turn.end() - turn.start();
    for (int probe = 0; probe < columns.length; probe++) {
      residuals[probe] = project(history[probe], first, weights, cosines, sines, vectors[probe]);
      double late = Speeds.TURN * columns[probe] * layout.skew() * layout.rate() / scansPerTurn;
      for (int order = 1; order <= Reading.ORDERS; order++) {
        Complex deskewed = vectors[probe][order - 1].multiply(new Complex(0, -order * late).exp());
        vectors[probe][order - 1] = 2 * order < scansPerTurn ? deskewed : Complex.NaN;
      }
    }
    eraser.apply(vectors);
    collect(
        new Reading(
            turn.start() / layout.rate(), turn.end() / layout.rate(), 1, vectors, residuals));
  }

  /** Fills in one probe's vectors, and gives the r.m.s. of what they leave. */
  private double project(
      float[] samples,
      long first,
      double[] weights,
      double[] cosines,
      double[] sines,
      Complex[] vectors) {
    int start = (int) (first % depth);
    double mean = 0;
    for (int i = 0; i < weights.length; i++) {
      mean += weights[i] * samples[(start + i) % depth];
    }
    double power = 0;
    double[] sums = new double[2 * Reading.ORDERS];
    for (int i = 0; i < weights.length; i++) {
      double value = samples[(start + i) % depth] - mean;
      power += weights[i] * value * value;
      double real = 2 * weights[i] * value;
      double imaginary = 0;
      for (int order = 0; order < Reading.ORDERS; order++) {
        double turned = real * cosines[i] + imaginary * sines[i];
        imaginary = imaginary * cosines[i] - real * sines[i];
        real = turned;
        sums[2 * order] += real;
        sums[2 * order + 1] += imaginary;
      }
    }
    for (int order = 0; order < Reading.ORDERS; order++) {
      vectors[order] = new Complex(sums[2 * order], sums[2 * order + 1]);
      power -= Math.pow(vectors[order].norm(), 2) / 2;
    }
    return Math.sqrt(Math.max(0, power));
  }

  private void collect(Reading turn) {
    if (!pending.isEmpty()
        && turn.start() - pending.get(pending.size() - 1).end() > 1 / layout.rate()) {
      flush();
    }
    pending.add(turn);
    if (turn.end() - pending.get(0).start() >= leastSeconds || pending.size() == MOST_TURNS) {
      flush();
    }
  }

  private void flush() {
    if (!pending.isEmpty()) {
      readings.accept(Reading.mean(pending));
      pending.clear();
    }
  }
}
