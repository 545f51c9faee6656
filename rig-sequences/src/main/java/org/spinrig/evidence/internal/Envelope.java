package org.spinrig.evidence.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.runs.internal.RunLog;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Plane;

/** Each plane's largest distance from rest in every 20 ms, and where samples are missing. */
public final class Envelope implements SampleSink {
  private static final double BIN_SECONDS = 0.02;

  private final Layout layout;
  private final int[] columns;
  private final List<Plane> planes;
  private final List<DoubleBinaryOperator> radii;
  private final Deque<RunLog.Gaps> comingGaps;
  private final List<double[]> bins = new ArrayList<>();
  private final BitSet binsWithLoss = new BitSet();
  private final int binScans;
  private double[] gaps;
  private long scans;
  private long lost;
  private long lostSamples;

  Envelope(Layout layout, List<RunLog.Gaps> measuredGaps) {
    this.layout = layout;
    columns = layout.probeColumns();
    planes = layout.planes();
    radii = planes.stream().map(Plane::radius).toList();
    comingGaps = new ArrayDeque<>(measuredGaps);
    binScans = (int) Math.ceil(BIN_SECONDS * layout.rate());
    gaps = measuredGaps.isEmpty() ? new double[columns.length] : measuredGaps.get(0).values();
  }

  /** For a run that stored only excerpts: its journal tells what was captured. */
  static Envelope ofJournal(Layout layout, RunLog log) {
    Envelope envelope = new Envelope(layout, List.of());
    envelope.scans = Math.round(log.lastTime() * layout.rate());
    envelope.lost = log.lostScans();
    envelope.lostSamples = envelope.lost * layout.width();
    return envelope;
  }

  @Override
  public void accept(float[] samples, int count) {
    int width = layout.width();
    for (int offset = 0; offset < count * width; offset += width) {
      if (scans++ % binScans == 0) {
        bins.add(new double[planes.size()]);
        if (!comingGaps.isEmpty() && comingGaps.element().from() <= duration() + BIN_SECONDS) {
          gaps = comingGaps.remove().values();
        }
      }
      int missing = countMissing(samples, offset, width);
      if (missing > 0) {
        lostSamples += missing;
        binsWithLoss.set(bins.size() - 1);
        lost++;
        continue;
      }
      double[] bin = bins.get(bins.size() - 1);
      for (int i = 0; i < bin.length; i++) {
        int a = planes.get(i).first();
        int b = planes.get(i).second();
        bin[i] =
            Math.max(
                bin[i],
                radii
                    .get(i)
                    .applyAsDouble(
                        samples[offset + columns[a]] - gaps[a],
                        samples[offset + columns[b]] - gaps[b]));
      }
    }
  }

  private static int countMissing(float[] samples, int offset, int width) {
    int missing = 0;
    for (int i = offset; i < offset + width; i++) {
      missing += Float.isFinite(samples[i]) ? 0 : 1;
    }
    return missing;
  }

  public long capturedSamples() {
    return scans * layout.width() - lostSamples;
  }

  public long lostSamples() {
    return lostSamples;
  }

  public long capturedScans() {
    return scans - lost;
  }

  public long lostScans() {
    return lost;
  }

  public double duration() {
    return scans / layout.rate();
  }

  /** False if a sample between these times is lost, or the recording ends before them. */
  public boolean isWhole(double from, double to) {
    int next = binsWithLoss.nextSetBit(bin(from));
    return to <= duration() + 1e-9 && (next < 0 || next > bin(to));
  }

  /** In µm. */
  public double largest(Plane plane, double from, double to) {
    int index = planes.indexOf(plane);
    return IntStream.rangeClosed(bin(from), Math.min(bins.size() - 1, bin(to)))
        .mapToDouble(i -> bins.get(i)[index])
        .max()
        .orElse(Double.NaN);
  }

  private int bin(double time) {
    return (int) (Math.max(0, time) * layout.rate() / binScans);
  }
}
