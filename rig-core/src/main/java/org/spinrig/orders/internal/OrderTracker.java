package org.spinrig.orders.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.SpeedPoint;

/** Turns a sample stream into readings: Fourier sums in shaft angle, over whole turns. */
public final class OrderTracker implements SampleSink {

  private static final int LEAST_SCANS = 64;
  private static final int MOST_TURNS = 2000;
  private static final double LEAST_SECONDS = 0.01;

  private final Layout layout;

  private final ShaftTracker shaft;
  private final Consumer<Reading> readings;
  private final TurnProjector history;

  private final double leastSeconds;
  private final PhaseEraser eraser;
  private final List<Reading> pending = new ArrayList<>();

  public OrderTracker(Layout layout, Consumer<SpeedPoint> speeds, Consumer<Reading> readings) {
    this(layout, speeds, readings, 0);
  }

  /** Turns are averaged until they span {@code seconds}, or the usual least if that is longer. */
  OrderTracker(
      Layout layout, Consumer<SpeedPoint> speeds, Consumer<Reading> readings, double seconds) {
    leastSeconds = Math.max(seconds, Math.max(LEAST_SECONDS, LEAST_SCANS / layout.rate()));
    this.layout = layout;
    this.readings = readings;

    eraser = new PhaseEraser(layout);
    history = new TurnProjector(layout);
    shaft = new ShaftTracker(layout, speeds, this::turn);
  }

  @Override
  public void accept(float[] interleaved, int count) {
    int width = layout.width();
    history.add(interleaved, count);
    for (int scan = 0; scan < count; scan++) {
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
    history
        .project(turn)
        .ifPresent(
            reading -> {
              eraser.apply(reading.vectors());
              collect(reading);
            });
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
