package org.spinrig.datafiles.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.spinrig.units.internal.Figures;

/**
 * Tells even times from those that were only rounded when they were written, and from uneven ones.
 */
final class TimeSurvey implements DoubleConsumer {
  private static final int KEPT = 8192;
  private static final int MOST_GROWTH = 50;

  private final long stride;
  private final List<double[]> kept = new ArrayList<>();
  private final SimpleRegression line = new SimpleRegression();
  private long count;
  private double first;
  private double last;
  private double shortest = Double.POSITIVE_INFINITY;
  private double longest;
  private String fault = "";

  TimeSurvey(long total) {
    // An odd stride does not fall in step with a pattern of rounding.
    stride = (total / KEPT) | 1;
  }

  @Override
  public void accept(double time) {
    if (fault.isEmpty() && (!Double.isFinite(time) || (count > 0 && time < last))) {
      fault =
          "the time "
              + (Double.isFinite(time) ? "falls back" : "is missing")
              + " at sample "
              + (count + 1);
    }
    if (count == 0) {
      first = time;
    } else {
      shortest = Math.min(shortest, time - last);
      longest = Math.max(longest, time - last);
      if (count % stride == 0) {
        kept.add(new double[] {(double) count, time, time - last});
      }
    }
    line.addData((double) count, time - first);
    last = time;
    count++;
  }

  Timing timing(Samples times) {
    double span = last - first;
    if (!fault.isEmpty() || !(span > 0) || !Double.isFinite((count - 1) / span)) {
      return Timing.unknown(fault.isEmpty() ? "the times do not rise" : fault);
    }
    double step = span / (count - 1);
    double stray =
        kept.stream()
            .mapToDouble(each -> Math.abs(each[1] - first - each[0] * step))
            .max()
            .orElse(0);
    if (stray < 0.05 * step && longest < 1.1 * step) {
      return Timing.even(first, 1 / step);
    }
    double digit = 1.01 * lastDigit(step);
    double usual =
        kept.stream()
            .mapToDouble(each -> each[2])
            .sorted()
            .skip(kept.size() / 2)
            .findFirst()
            .orElse(step);
    boolean rowsMissing = Math.abs(usual / step - 1) < 0.002 && shortest > 0.9 * step;
    if (!rowsMissing && stray <= digit && longest <= step + digit) {
      return span < 5 * digit
          ? Timing.unknown("the times are rounded too far to give a rate")
          : new Timing(
              first,
              1 / line.getSlope(),
              Optional.empty(),
              digit > 2 * step
                  ? "the times are rounded to "
                      + Figures.of(digit / 1.01, "s")
                      + ", so the samples are taken to be even"
                  : "");
    }
    if (!(usual > 0) || span / usual > (double) MOST_GROWTH * count) {
      return Timing.unknown(
          "the times "
              + (usual > 0 ? "leap by " + Figures.of(longest, "s") : "repeat, and step unevenly"));
    }
    return new Timing(
        first,
        1 / step,
        Optional.of(new Timing.Uneven(times, first, span, usual)),
        "the samples are uneven, from "
            + Figures.of(shortest, "s")
            + " to "
            + Figures.of(longest, "s")
            + " apart");
  }

  /** The coarsest power of ten that the later times are all multiples of. */
  private double lastDigit(double step) {
    double noise = 4 * Math.ulp(Math.max(Math.abs(first), Math.abs(last)));
    return DoubleStream.iterate(1, digit -> digit > step / 100, digit -> digit / 10)
        .filter(
            digit ->
                kept.stream()
                    .skip(kept.size() * 9L / 10)
                    .allMatch(
                        each ->
                            Math.abs(Math.IEEEremainder(each[1], digit)) <= 1e-3 * digit + noise))
        .findFirst()
        .orElse(0);
  }
}
