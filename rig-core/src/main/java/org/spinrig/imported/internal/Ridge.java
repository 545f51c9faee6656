package org.spinrig.imported.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.units.internal.Speeds;

/**
 * The speed as the vibration itself shows it: a line of the spectrogram, followed both ways in time
 * from where it is strongest.
 */
final class Ridge {
  private static final int CYCLES = 24;
  private static final int LARGEST_FRAME = 1 << 18;
  private static final int MOST_FRAMES = 20_000;
  private static final int MOST_PROBES = 4;
  private static final int PEAKS = 8;

  /** In power, over the median nearby. Noise alone gets there about once in ten million bins. */
  private static final double PROMINENCE = 24;

  /** Of the power. A weaker line may be a harmonic of rounding, beside a 1X that is too slow. */
  private static final double LEAST_SHARE = 1e-4;

  /** Narrow enough to take neither 2X nor half-speed whirl for 1X. */
  private static final double REACH = 0.2;

  private final List<Trace> probes;
  private final double rate;
  private final long count;

  private record Peak(double hertz, double power) {}

  private Ridge(List<Trace> probes) {
    this.probes = probes.subList(0, Math.min(MOST_PROBES, probes.size()));
    rate = probes.get(0).timing().rate();
    count = probes.get(0).samples().count();
  }

  /** In rad/s at each sample, and NaN where the line is lost. Empty if there is no clear line. */
  static Optional<Samples> speeds(List<Trace> probes, OptionalDouble near) {
    Ridge ridge = new Ridge(probes);
    double guess = near.isPresent() ? Speeds.hertz(near.getAsDouble()) : ridge.strongest();
    if (Double.isNaN(guess)) {
      return Optional.empty();
    }
    int size = ridge.frame(2 * CYCLES * ridge.rate / guess, ridge.count / 2);
    long hop = Math.max(size / 4, ridge.count / MOST_FRAMES);
    double[] line = follow(ridge.peaks(size, hop), near.isPresent() ? guess : Double.NaN);
    if (DoubleStream.of(line).noneMatch(Double::isFinite)) {
      return Optional.empty();
    }
    return Optional.of(
        Samples.generated(
            ridge.count,
            () -> {
              AtomicLong scan = new AtomicLong();
              return () -> {
                double position = ((double) scan.getAndIncrement() - size / 2.0) / (double) hop;
                int i = (int) Math.max(0, Math.min(line.length - 2, position));
                return Speeds.TURN
                    * (line.length < 2
                        ? line[0]
                        : line[i] + (position - i) * (line[i + 1] - line[i]));
              };
            }));
  }

  /**
   * Frames of several lengths are tried, as a line may be too low for a short one, or too swept for
   * a long one.
   */
  private double strongest() {
    return DoubleStream.of(1 << 10, 1 << 14, LARGEST_FRAME)
        .mapToInt(wanted -> frame(wanted, count))
        .distinct()
        .boxed()
        .flatMap(size -> peaks(size, Math.max(size, count / 200)).stream().flatMap(List::stream))
        .max(Comparator.comparingDouble(Peak::power))
        .map(Peak::hertz)
        .orElse(Double.NaN);
  }

  private int frame(double wanted, long most) {
    return Integer.highestOneBit(
        (int) Math.max(32, Math.min(Math.min(wanted, LARGEST_FRAME), (double) most)));
  }

  private static double[] follow(List<List<Peak>> frames, double near) {
    double[] line = new double[frames.size()];
    Arrays.fill(line, Double.NaN);
    int seed = -1;
    Peak best = new Peak(Double.NaN, 0);
    for (int i = 0; i < frames.size(); i++) {
      for (Peak peak : frames.get(i)) {
        if (peak.power() > best.power() && !(Math.abs(Math.log(peak.hertz() / near)) > REACH / 2)) {
          best = peak;
          seed = i;
        }
      }
    }
    for (int direction = -1; direction <= 1 && seed >= 0; direction += 2) {
      double last = best.hertz();
      double growth = 1;
      for (int i = seed; i >= 0 && i < line.length; i += direction) {
        double expected = last * growth;
        ToDoubleFunction<Peak> off = peak -> Math.abs(Math.log(peak.hertz() / expected)) / REACH;
        line[i] =
            frames.get(i).stream()
                .filter(peak -> off.applyAsDouble(peak) < 1)
                .max(
                    Comparator.comparingDouble(
                        peak -> Math.log(peak.power()) - 20 * off.applyAsDouble(peak)))
                .map(Peak::hertz)
                .orElse(Double.NaN);
        growth = Double.isNaN(line[i]) ? 1 : Math.sqrt(growth * line[i] / last);
        last = Double.isNaN(line[i]) ? last : line[i];
      }
    }
    return line;
  }

  private List<List<Peak>> peaks(int size, long hop) {
    List<DoubleSupplier> readers = probes.stream().map(probe -> probe.samples().reader()).toList();
    double[][] recent = new double[probes.size()][size];
    double[] window =
        IntStream.range(0, size)
            .mapToDouble(i -> (1 - Math.cos(Speeds.TURN * i / size)) / size)
            .toArray();
    DoubleFFT_1D transform = new DoubleFFT_1D(size);
    double[] bins = new double[size];
    List<List<Peak>> frames = new ArrayList<>();
    long scan = 0;
    for (long end = size; end <= count; end += hop) {
      for (; scan < end; scan++) {
        for (int probe = 0; probe < recent.length; probe++) {
          recent[probe][(int) scan & (size - 1)] = readers.get(probe).getAsDouble();
        }
      }
      double[] power = new double[size / 2];
      for (double[] probe : recent) {
        for (int i = 0; i < size; i++) {
          bins[i] = window[i] * probe[(int) (end + i) & (size - 1)];
        }
        transform.realForward(bins);
        for (int bin = 1; bin < power.length && !Double.isNaN(bins[0]); bin++) {
          power[bin] += bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1];
        }
      }
      frames.add(peaksOf(power));
    }
    return frames;
  }

  /** Up to a quarter of the rate, as a turn needs four samples. */
  private List<Peak> peaksOf(double[] power) {
    double least = LEAST_SHARE * Arrays.stream(power, 2, power.length).sum();
    return IntStream.range(4, power.length / 2)
        .filter(bin -> power[bin] > power[bin - 1] && power[bin] >= power[bin + 1])
        .filter(bin -> power[bin] > least)
        .boxed()
        .sorted(Comparator.comparingDouble(bin -> -power[bin]))
        .limit(PEAKS)
        .filter(
            bin -> {
              double[] around =
                  Arrays.stream(
                          power, Math.max(2, bin / 2 - 8), Math.min(power.length, 2 * bin + 24))
                      .sorted()
                      .toArray();
              return power[bin] > PROMINENCE * around[around.length / 2];
            })
        .map(
            bin -> {
              // The centre of the power is also the mean frequency of a line that is swept.
              int[] line = IntStream.rangeClosed(Math.max(2, bin - 3), bin + 3).toArray();
              double sum = IntStream.of(line).mapToDouble(i -> power[i]).sum();
              return new Peak(
                  IntStream.of(line).mapToDouble(i -> i * power[i]).sum()
                      / sum
                      * rate
                      / 2
                      / power.length,
                  sum);
            })
        .toList();
  }
}
