package org.spinrig.orders.internal;

import java.util.ArrayList;
import java.util.List;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.stand.internal.SpeedPoint;

/** Everything that order tracking found in a stored record. */
public record Tracked(List<SpeedPoint> speeds, List<Reading> readings, int repairedPulses) {
  /** Tracks the record, and shows the same pass to another sink. */
  public static Tracked of(Waveforms waveforms, SampleSink alongside) {
    return of(waveforms, alongside, 0);
  }

  /** The same, with readings and speeds at least so many seconds apart. */
  public static Tracked of(Waveforms waveforms, SampleSink alongside, double spacing) {
    List<SpeedPoint> speeds = new ArrayList<>();
    List<Reading> readings = new ArrayList<>();
    OrderTracker tracker =
        new OrderTracker(
            waveforms.layout(),
            speed -> {
              if (speeds.isEmpty()
                  || speed.end() - speeds.get(speeds.size() - 1).end() >= spacing) {
                speeds.add(speed);
              }
            },
            readings::add,
            spacing);
    waveforms.replay(tracker.andThen(alongside));
    tracker.finish();
    return new Tracked(speeds, readings, tracker.repairedPulses());
  }
}
