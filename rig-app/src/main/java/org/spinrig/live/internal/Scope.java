package org.spinrig.live.internal;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.spectra.internal.Excerpt;
import org.spinrig.stand.internal.Layout;

/**
 * The last samples of every probe. One thread writes, and readers take no lock: at worst a picture
 * tears.
 */
final class Scope implements SampleSink {
  private static final int KEPT = 1 << 17;

  /** The rest is left to the writer while a reader copies. */
  private static final int READABLE = KEPT * 3 / 4;

  private static final int POINTS = 1024;

  private final Layout layout;
  private final int[] columns;
  private final float[][] samples;
  private final AtomicLong written = new AtomicLong();
  private volatile long writtenAt = System.nanoTime();

  /** An excerpt, and the rig time of its first point. */
  record Sweep(double start, Excerpt excerpt) {}

  Scope(Layout layout) {
    this.layout = layout;
    columns = layout.probeColumns();
    samples = new float[columns.length][KEPT];
  }

  Layout layout() {
    return layout;
  }

  @Override
  public void accept(float[] interleaved, int scans) {
    long first = written.get();
    int width = layout.width();
    for (int probe = 0; probe < columns.length; probe++) {
      for (int scan = 0; scan < scans; scan++) {
        samples[probe][(int) (first + scan) & (KEPT - 1)] =
            interleaved[scan * width + columns[probe]];
      }
    }
    written.addAndGet(scans);
    writtenAt = System.nanoTime();
  }

  double secondsSinceSamples() {
    return (System.nanoTime() - writtenAt) / 1e9;
  }

  /** Up to this long, averaged down to what a screen can show. */
  Optional<Sweep> latest(double seconds) {
    long end = written.get();
    int wanted =
        (int) Math.min((double) Math.min(end, READABLE), Math.max(64, seconds * layout.rate()));
    if (wanted < 64) {
      return Optional.empty();
    }
    int stride = (wanted + POINTS - 1) / POINTS;
    int points = wanted / stride;
    long first = end - (long) points * stride;
    float[][] cut = new float[columns.length][points];
    for (int probe = 0; probe < cut.length; probe++) {
      for (int i = 0; i < points * stride; i++) {
        cut[probe][i / stride] += samples[probe][(int) (first + i) & (KEPT - 1)] / stride;
      }
      cut[probe] = Excerpt.centred(cut[probe], points);
    }
    return Optional.of(
        new Sweep(
            ((double) first + (stride - 1) / 2.0) / layout.rate(),
            new Excerpt(layout.rate() / stride, cut)));
  }
}
