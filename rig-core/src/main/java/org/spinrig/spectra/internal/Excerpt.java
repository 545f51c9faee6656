package org.spinrig.spectra.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    int[] columns = layout.probeColumns();
    int group = (int) Math.max(1, layout.rate() / leastRate);
    long[] firsts =
        spans.stream()
            .mapToLong(span -> Math.max(0, Math.round(span.from() * layout.rate())))
            .toArray();
    int[] filled = new int[spans.size()];
    List<float[][]> cuts =
        spans.stream()
            .map(
                span ->
                    new float[columns.length]
                        [(int)
                            Math.min(
                                1 << 17, (span.to() - span.from()) * layout.rate() / group + 2)])
            .toList();
    if (spans.isEmpty()) {
      return List.of();
    }
    waveforms.replay(
        new SampleSink() {
          private long position;

          @Override
          public boolean wants(long first, int scans) {
            return IntStream.range(0, firsts.length)
                .anyMatch(
                    i -> first + scans > firsts[i] && filled[i] / group < cuts.get(i)[0].length);
          }

          @Override
          public void accept(float[] block, int scans) {
            long start = position;
            position += scans;
            for (int i = 0; i < firsts.length; i++) {
              float[][] cut = cuts.get(i);
              for (long scan = Math.max(start, firsts[i]);
                  scan < start + scans && filled[i] < cut[0].length * group;
                  scan++) {
                int point = filled[i] / group;
                for (int probe = 0; probe < columns.length; probe++) {
                  cut[probe][point] +=
                      block[(int) (scan - start) * layout.width() + columns[probe]] / group;
                }
                filled[i]++;
              }
            }
          }
        });
    return IntStream.range(0, firsts.length)
        .mapToObj(
            i ->
                new Excerpt(
                    layout.rate() / group,
                    Stream.of(cuts.get(i))
                        .map(cut -> centred(cut, filled[i] / group))
                        .toArray(float[][]::new)))
        .toList();
  }

  /** The first so many samples, less their mean. */
  public static float[] centred(float[] samples, int length) {
    float mean =
        (float) IntStream.range(0, length).mapToDouble(i -> samples[i]).average().orElse(0);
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
    spectrum.take(plane, i -> samples[plane.first()][i], i -> samples[plane.second()][i]);
    double half = (hertz[1] - hertz[0]) / 2;
    // The largest bin under each line, so that no peak falls between two.
    return DoubleStream.of(hertz)
        .map(
            line ->
                IntStream.rangeClosed(
                        (int) Math.round((line - half) * size / rate),
                        (int) Math.round((line + half) * size / rate))
                    .mapToDouble(spectrum::radius)
                    .max()
                    .orElseThrow())
        .toArray();
  }
}
