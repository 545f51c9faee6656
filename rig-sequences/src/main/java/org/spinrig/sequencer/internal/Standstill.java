package org.spinrig.sequencer.internal;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.Pacer;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.safety.internal.SafetyGate;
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

  Outcome reach() {
    journal.stop(gate.tryStop());
    double start = capture.time();
    long sentAt = System.nanoTime();
    long heardAt = sentAt;
    double blindSeconds = 0;
    while (capture.time() - start + blindSeconds < stopTime) {
      long before = System.nanoTime();
      gate.coast(capture.isStalled() ? Optional.empty() : capture.supervisor.freshSpeed());
      Optional<Drive.Status> status = watch.poll();
      pacer.realTime(status.isEmpty());
      boolean stopped = status.isPresent() && status.get().stopped();
      if (stopped && capture.supervisor.isAtRest() && !capture.isStalled()) {
        if (capture.supervisor.hasLostTrack()) {
          gate.trip("the speed pulses ended while the rotor was turning");
          return unseen("no speed pulses");
        }
        gate.noteRest();
        return new Outcome(true, "the drive reads back as stopped, and the rotor is at rest");
      }
      if (status.isPresent()) {
        heardAt = System.nanoTime();
      } else if (System.nanoTime() - heardAt > MOST_SILENCE_NANOS) {
        return new Outcome(
            false,
            "the drive does not answer; the rotor was last measured at "
                + Speeds.text(capture.supervisor.speed()));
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
    return new Outcome(
        false,
        "not at rest "
            + Figures.of(stopTime, "s")
            + " after the stop; the rotor was last measured at "
            + Speeds.text(capture.supervisor.speed()));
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
