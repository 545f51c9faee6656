package org.spinrig.spectra.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Plane;

/** A short stretch of every probe's samples, with its mean taken off. */
public record Excerpt(double rate, float[][] samples) {
  /** A stretch of time in seconds. */
  public record Span(double from, double to) {}

  /**
   * Cuts them all in one pass. What lies outside the record is left off. Scans are averaged in
   * groups, as far as {@code leastRate} allows.
   */
  public static List<Excerpt> cut(Waveforms waveforms, List<Span> spans, double leastRate) {
    Layout layout = waveforms.layout();
    int group = (int) Math.max(1, layout.rate() / leastRate);
    List<Cutter> cutters = spans.stream().map(span -> new Cutter(layout, span, group)).toList();
    if (spans.isEmpty()) {
      return List.of();
    }
    waveforms.replay(
        new SampleSink() {
          private long position;

          @Override
          public boolean wants(long first, int scans) {
            for (Cutter cutter : cutters) {
              if (cutter.overlaps(first, scans)) {
                return true;
              }
            }
            return false;
          }

          @Override
          public void accept(float[] block, int scans) {
            for (Cutter cutter : cutters) {
              cutter.offer(position, block, scans);
            }
            position += scans;
          }
        });
    return cutters.stream().map(Cutter::excerpt).toList();
  }

  /** The first so many samples, less their mean. */
  public static float[] centred(float[] samples, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += samples[i];
    }
    float mean = (float) (sum / length);
    float[] centred = new float[length];
    for (int i = 0; i < length; i++) {
      centred[i] = samples[i] - mean;
    }
    return centred;
  }

  public int length() {
    return samples[0].length;
  }

  /** One probe's 0-pk amplitudes at evenly spaced frequencies. */
  public double[] spectrum(int probe, double[] hertz) {
    Plane alone = new Plane("", List.of(Channel.Probe.plain("", "")), probe, probe);
    return DoubleStream.of(fullSpectrum(alone, hertz)).map(radius -> 2 * radius).toArray();
  }

  /** The radii of a plane's forward and backward circles at evenly spaced frequencies. */
  public double[] fullSpectrum(Plane plane, double[] hertz) {
    int size = Integer.highestOneBit(Math.max(length(), 2)) * 8;
    FullSpectrum spectrum = new FullSpectrum(length(), size);
    spectrum.take(plane, samples[plane.first()], samples[plane.second()]);
    double half = (hertz[1] - hertz[0]) / 2;
    // The largest bin under each line, so that no peak falls between two.
    double[] radii = new double[hertz.length];
    for (int line = 0; line < radii.length; line++) {
      long last = Math.round((hertz[line] + half) * size / rate);
      for (int bin = (int) Math.round((hertz[line] - half) * size / rate); bin <= last; bin++) {
        radii[line] = Math.max(radii[line], spectrum.radius(bin));
      }
    }
    return radii;
  }
}
