package org.spinrig.sequencer.internal;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.Pacer;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.safety.internal.SafetyGate;
import org.spinrig.stand.internal.SpeedPoint;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** Stops the drive, and waits until both the drive and the rotor show that it has. */
final class Standstill {
  private static final long RESEND_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long MOST_SILENCE_NANOS = TimeUnit.SECONDS.toNanos(8);

  private final SafetyGate gate;
  private final DriveWatch watch;
  private final Capture capture;
  private final Pacer pacer;
  private final RunJournal journal;
  private final double stopTime;
  private double drivenAt = -1;
  private volatile boolean unanswered;

  record Outcome(boolean confirmed, String how) {}

  Standstill(
      SafetyGate gate,
      DriveWatch watch,
      Capture capture,
      Pacer pacer,
      RunJournal journal,
      double stopTime) {
    this.gate = gate;
    this.watch = watch;
    this.capture = capture;
    this.pacer = pacer;
    this.journal = journal;
    this.stopTime = stopTime;
  }

  /** From here on, silence is rest only if a pulse shows that the sensors work. */
  void noteDriven() {
    drivenAt = capture.time();
  }

  /** True while the drive does not answer a stop. Any thread may ask. */
  boolean isUnanswered() {
    return unanswered;
  }

  Outcome reach() {
    journal.stop(gate.tryStop());
    double start = capture.time();
    long sentAt = System.nanoTime();
    long hopeAt = sentAt;
    double slowest = Double.POSITIVE_INFINITY;
    double blindSeconds = 0;
    while (capture.time() - start + blindSeconds < stopTime) {
      long before = System.nanoTime();
      Optional<SpeedPoint> measured =
          capture.isStalled() ? Optional.empty() : capture.supervisor.freshSpeed();
      gate.coast(measured);
      Optional<Drive.Status> status = watch.poll();
      unanswered = status.isEmpty();
      pacer.realTime(unanswered);
      boolean stopped = status.isPresent() && status.get().stopped();
      if (stopped && capture.supervisor.isAtRest() && !capture.isStalled()) {
        return silent();
      }
      // A rotor that slows is still recorded, and given its air, although its drive is silent.
      if (status.isPresent() || (measured.isPresent() && measured.get().speed() < 0.99 * slowest)) {
        hopeAt = System.nanoTime();
        slowest = measured.map(SpeedPoint::speed).orElse(slowest);
      } else if (System.nanoTime() - hopeAt > MOST_SILENCE_NANOS) {
        return unconfirmed("the drive does not answer");
      }
      if (!stopped && System.nanoTime() - sentAt > RESEND_NANOS) {
        gate.tryStop();
        sentAt = System.nanoTime();
      }
      if (!letTimePass()) {
        gate.trip("the sample stream stalled");
        blindSeconds += (System.nanoTime() - before) / 1e9;
        if (stopped) {
          return unseen("no samples");
        }
      }
    }
    return unconfirmed("not at rest " + Figures.of(stopTime, "s") + " after the stop");
  }

  /** The drive has stopped and no pulses come: either rest, or a dead sensor. */
  private Outcome silent() {
    if (capture.supervisor.hasLostTrack() || capture.supervisor.lastPulseTime() < drivenAt) {
      gate.trip("the speed pulses ended, or never came, while the rotor was driven");
      return unseen("no speed pulses");
    }
    gate.noteRest();
    return new Outcome(true, "the drive reads back as stopped, and the rotor is at rest");
  }

  private Outcome unconfirmed(String why) {
    return new Outcome(
        false, why + "; the rotor was last measured at " + Speeds.text(capture.supervisor.speed()));
  }

  private static Outcome unseen(String lack) {
    return new Outcome(
        true,
        "the drive reads back as stopped; with "
            + lack
            + ", rest was not seen and THE ROTOR MAY STILL BE COASTING");
  }

  /** About 100 ms on either clock. False if the stream has stalled. */
  private boolean letTimePass() {
    long start = System.nanoTime();
    for (int tick = 0; tick < 10 && System.nanoTime() - start < 150_000_000; tick++) {
      if (!capture.awaitTick()) {
        return !capture.isStalled();
      }
    }
    return true;
  }
}
