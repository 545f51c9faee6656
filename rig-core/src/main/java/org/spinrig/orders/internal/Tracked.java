package org.spinrig.orders.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.stand.internal.SpeedPoint;

/** Everything that order tracking found in a stored record. */
public record Tracked(List<SpeedPoint> speeds, List<Reading> readings, int repairedPulses) {
  /** Tracks every turn of the record, and shows the same pass to another sink. */
  public static Tracked of(Waveforms waveforms, SampleSink alongside) {
    return of(waveforms, alongside, 0, new VectorShelf(waveforms.layout().probes().size())::keep);
  }

  /** The same, with readings and speeds so many seconds apart that memory holds them all. */
  public static Tracked of(Waveforms waveforms, SampleSink alongside, double spacing) {
    return of(waveforms, alongside, spacing, UnaryOperator.identity());
  }

  private static Tracked of(
      Waveforms waveforms, SampleSink alongside, double spacing, UnaryOperator<Reading> keeper) {
    List<SpeedPoint> speeds = new ArrayList<>();
    List<Reading> readings = new ArrayList<>();
    OrderTracker tracker =
        new OrderTracker(
            waveforms.layout(),
            (start, end, speed) -> {
              if (speeds.isEmpty() || end - speeds.get(speeds.size() - 1).end() >= spacing) {
                speeds.add(new SpeedPoint(start, end, speed));
              }
            },
            turns -> readings.add(keeper.apply(turns.mean())),
            spacing);
    waveforms.replay(tracker.andThen(alongside));
    tracker.finish();
    return new Tracked(speeds, readings, tracker.repairedPulses());
  }
}
