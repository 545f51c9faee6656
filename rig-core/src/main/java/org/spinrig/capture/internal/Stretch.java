package org.spinrig.capture.internal;

import org.spinrig.stand.internal.Layout;

/** A stretch of a stream, copied as it passes. */
public final class Stretch implements Waveforms {
  private final Layout layout;
  private final long first;
  private final float[] samples;
  private int filled;

  Stretch(Layout layout, double from, double to) {
    this.layout = layout;
    first = Math.round(from * layout.rate());
    samples = new float[Math.toIntExact((Math.round(to * layout.rate()) - first) * layout.width())];
  }

  /** Takes what belongs to it of a block that starts at this scan. */
  void offer(long scan, float[] block, int scans) {
    long skip = (first - scan) * layout.width() + filled;
    long count = Math.min((long) scans * layout.width() - skip, samples.length - filled);
    if (skip >= 0 && count > 0) {
      System.arraycopy(block, (int) skip, samples, filled, (int) count);
      filled += (int) count;
    }
  }

  boolean isFull() {
    return filled == samples.length;
  }

  public int scans() {
    return filled / layout.width();
  }

  public float at(int scan, int column) {
    return samples[scan * layout.width() + column];
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void replay(SampleSink sink) {
    sink.accept(samples, scans());
  }
}
