package org.spinrig.datafiles.internal;

import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * When a channel's samples were taken, in seconds and hertz.
 *
 * @param rate the mean, if they are uneven; NaN if it is not known
 * @param remark why it is not known, or what is odd about the times; may be empty
 */
public record Timing(double start, double rate, Optional<Uneven> uneven, String remark) {
  public static final Timing UNKNOWN = unknown("the file gives no times");

  /** Times that lie on no even grid. {@code step} is the usual one. */
  public record Uneven(Samples times, double first, double span, double step) {
    private static final double LONGEST_BRIDGE = 3.5;

    Samples resample(Samples values) {
      return Samples.generated(
          (long) (span / step + 1.001),
          () ->
              new DoubleSupplier() {
                private final DoubleSupplier nextTime = times.reader();
                private final DoubleSupplier nextValue = values.reader();
                private double before = Double.NaN;
                private double after = Double.NEGATIVE_INFINITY;
                private double earlier;
                private double later;
                private long index;

                @Override
                public double getAsDouble() {
                  double now = index++ * step;
                  while (after < now - 1e-3 * step) {
                    before = after;
                    earlier = later;
                    after = nextTime.getAsDouble() - first;
                    later = nextValue.getAsDouble();
                  }
                  if (after <= now + 1e-3 * step) {
                    return later;
                  }
                  return after - before > LONGEST_BRIDGE * step
                      ? Double.NaN
                      : earlier + (later - earlier) * (now - before) / (after - before);
                }
              });
    }
  }

  public static Timing even(double start, double rate) {
    return rate > 0 && Double.isFinite(rate)
        ? new Timing(Double.isFinite(start) ? start : 0, rate, Optional.empty(), "")
        : UNKNOWN;
  }

  public static Timing unknown(String why) {
    return new Timing(0, Double.NaN, Optional.empty(), why);
  }

  /** From each sample's own time, in seconds. */
  public static Timing of(Samples times) {
    TimeSurvey survey = new TimeSurvey(times.count());
    times.forEach(survey);
    return survey.timing(times);
  }

  public boolean isKnown() {
    return rate > 0;
  }
}
