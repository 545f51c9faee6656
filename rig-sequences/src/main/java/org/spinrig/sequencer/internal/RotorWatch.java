package org.spinrig.sequencer.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Tap;
import org.spinrig.orders.internal.LiveTracker;
import org.spinrig.safety.internal.Approaches;
import org.spinrig.safety.internal.Supervisor;
import org.spinrig.safety.internal.WhirlGuard;
import org.spinrig.spectra.internal.ProbeTacho;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Stand;

/** The readers of a rotor's probes and pulses. */
record RotorWatch(
    Supervisor supervisor,
    LiveTracker orders,
    Tap tap,
    ProbeTacho fallback,
    Optional<WhirlGuard> whirl,
    SampleSink recorder)
    implements Watch {

  static RotorWatch of(
      Layout layout,
      Stand stand,
      SampleSink recorder,
      Approaches approaches,
      Onlooker onlooker,
      Consumer<String> trip) {
    Supervisor supervisor =
        new Supervisor(layout, stand.limits(), stand.steepestChange(), approaches, trip);
    return new RotorWatch(
        supervisor,
        new LiveTracker(layout, onlooker::turns),
        new Tap(layout),
        new ProbeTacho(layout),
        stand
            .whirl()
            .map(watch -> new WhirlGuard(layout, watch, supervisor::limits, approaches, trip)),
        recorder);
  }

  @Override
  public SampleSink guards() {
    return whirl.map(supervisor::andThen).orElse(supervisor);
  }

  @Override
  public SampleSink tracker() {
    return orders.andThen(tap);
  }

  @Override
  public StandControl control(Station station) {
    return new RotorRun(station, this);
  }
}
