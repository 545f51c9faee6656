package org.spinrig.sequencer.internal;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.spinrig.capture.internal.CaptureRing;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.ScanCounter;
import org.spinrig.devices.internal.Pacer;
import org.spinrig.devices.internal.SampleSource;
import org.spinrig.orders.internal.LiveTracker;
import org.spinrig.safety.internal.Supervisor;
import org.spinrig.safety.internal.WhirlGuard;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Stand;

/** The ring with its three readers, and the clock that they drive. */
final class Capture implements AutoCloseable {
  private static final double TICK_SECONDS = 0.01;
  private static final Duration GLANCE = Duration.ofMillis(100);

  final Layout layout;
  final Supervisor supervisor;
  final LiveTracker tracker;
  final Optional<WhirlGuard> whirl;

  private final ScanCounter supervised = new ScanCounter();
  private final ScanCounter tracked = new ScanCounter();
  private final CaptureRing ring;
  private final Pacer pacer;
  private volatile long now;
  private long movedAt;
  private long patienceNanos = TimeUnit.SECONDS.toNanos(3);

  Capture(
      Layout layout, Stand stand, SampleSink recorder, Pacer pacer, CaptureRing.Listener listener) {
    this.layout = layout;
    this.pacer = pacer;
    supervisor = new Supervisor(layout, stand.limits(), listener::failed);
    tracker = new LiveTracker(layout);
    whirl =
        stand
            .whirl()
            .map(watch -> new WhirlGuard(layout, watch, supervisor::limits, listener::failed));
    SampleSink guards = whirl.map(supervisor::andThen).orElse(supervisor);
    ring =
        new CaptureRing(
            layout,
            Map.of(
                "supervisor",
                supervised.counting(guards),
                "tracker",
                tracked.counting(tracker),
                "recorder",
                recorder),
            listener);
  }

  void start(SampleSource source) {
    movedAt = System.nanoTime();
    source.start(ring);
  }

  double time() {
    return now / layout.rate();
  }

  /** Waits a short while for the next tick's scans. False if they have not come. */
  boolean awaitTick() {
    long target = now + Math.max(1, (long) (TICK_SECONDS * layout.rate()));
    if (!ring.isCrowded()) {
      pacer.allow(target);
    }
    try {
      if (!supervised.await(target, GLANCE)) {
        return false;
      }
      now = supervised.scans();
      // The tracker's lateness only delays a step, so it is not waited for long.
      tracked.await(now, GLANCE);
    } catch (InterruptedException e) {
      // Only the gate may end a run, and the stop must still be seen through.
      return false;
    }
    movedAt = System.nanoTime();
    patienceNanos = TimeUnit.SECONDS.toNanos(1);
    return true;
  }

  /**
   * No samples for a second of wall-clock time, or for longer if a simulator waits for the disk.
   */
  boolean isStalled() {
    return System.nanoTime() - movedAt > (ring.isCrowded() ? 10 : 1) * patienceNanos;
  }

  @Override
  public void close() {
    ring.close();
    now = ring.scans();
  }
}
