package org.spinrig.fatigue.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.stand.internal.Layout;

/**
 * Finds the peaks and valleys of the load. One thread feeds it, and another takes what it has
 * found.
 */
public final class TurningPoints implements SampleSink {
  /** Averaging over this share of a wave takes the noise off a peak, and 0.04 % of its height. */
  private static final double SMOOTHING = 1.0 / 64;

  private final Layout layout;
  private final int column;
  private final double gate;
  private final List<Double> found = new ArrayList<>();
  private float[] recent = new float[1];
  private long seen;
  private double extreme;
  private boolean rising = true;

  /** A reversal by less than {@code gate}, in N, is noise. */
  public TurningPoints(Layout layout, double gate) {
    this.layout = layout;
    this.gate = gate / 1e3;
    column = layout.channels().indexOf(layout.transducer(true));
  }

  public synchronized void expect(double frequency) {
    float last = recent[0];
    recent = new float[(int) Math.max(1, Math.min(64, SMOOTHING * layout.rate() / frequency))];
    Arrays.fill(recent, last);
  }

  @Override
  public synchronized void accept(float[] samples, int scans) {
    for (int i = column; i < scans * layout.width(); i += layout.width()) {
      if (!Float.isNaN(samples[i])) {
        recent[(int) (seen++ % recent.length)] = samples[i];
        double sum = 0;
        for (float each : recent) {
          sum += each;
        }
        follow(sum / recent.length);
      }
    }
  }

  private void follow(double load) {
    double back = rising ? extreme - load : load - extreme;
    if (back > gate) {
      found.add(extreme);
      rising = !rising;
    }
    extreme = back < 0 || back > gate ? load : extreme;
  }

  /** In kN, in order. */
  public record Found(List<Double> peaks, List<Double> valleys) {}

  /** Those since the last call. */
  public synchronized Found take() {
    List<Double> peaks = new ArrayList<>();
    List<Double> valleys = new ArrayList<>();
    // They alternate, and the last one is of the kind that is not now awaited.
    for (int i = 0; i < found.size(); i++) {
      boolean peak = ((found.size() - i) % 2 == 1) != rising;
      (peak ? peaks : valleys).add(Math.rint(1e3 * found.get(i)) / 1e3);
    }
    found.clear();
    return new Found(peaks, valleys);
  }
}
