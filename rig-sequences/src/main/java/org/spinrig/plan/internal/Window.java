package org.spinrig.plan.internal;

import java.util.List;
import org.spinrig.orders.internal.Reading;

/** A stretch of rig time with a meaning. {@code settled} is false if the wait for it timed out. */
public record Window(Kind kind, double from, double to, boolean settled) {
  public List<Reading> select(List<Reading> readings) {
    return readings.stream().filter(reading -> reading.isWithin(from - 1e-6, to + 1e-6)).toList();
  }

  /** A point of a sweep, or the slow roll. */
  public enum Kind {
    DWELL,
    RUNOUT
  }
}
