package org.spinrig.sequencer.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Gauge;
import org.spinrig.runs.internal.RunJournal;

/** Trips on a slow channel that is out of range or cannot be read, and journals them all. */
final class SlowWatch {
  private static final double JOURNAL_SECONDS = 1;

  private final List<Gauge> gauges;
  private final Consumer<String> trip;
  private final RunJournal journal;
  private final DoubleSupplier clock;
  private double journalledAt = Double.NEGATIVE_INFINITY;
  private boolean wasSound = true;

  SlowWatch(List<Gauge> gauges, Consumer<String> trip, RunJournal journal, DoubleSupplier clock) {
    this.gauges = gauges;
    this.trip = trip;
    this.journal = journal;
    this.clock = clock;
  }

  void poll() {
    Map<String, Double> values = new LinkedHashMap<>();
    List<String> causes = new ArrayList<>();
    for (Gauge gauge : gauges) {
      try {
        double value = gauge.value();
        values.put(gauge.channel().name(), value);
        gauge.channel().objection(value).ifPresent(causes::add);
      } catch (DeviceException e) {
        values.put(gauge.channel().name(), Double.NaN);
        causes.add(String.valueOf(e.getMessage()));
      }
    }
    causes.forEach(trip);
    double now = clock.getAsDouble();
    if (!values.isEmpty()
        && (now - journalledAt >= JOURNAL_SECONDS || wasSound != causes.isEmpty())) {
      journal.slow(values);
      journalledAt = now;
    }
    wasSound = causes.isEmpty();
  }
}
