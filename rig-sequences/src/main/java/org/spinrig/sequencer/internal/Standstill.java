package org.spinrig.sequencer.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.spinrig.devices.internal.Drive;
import org.spinrig.safety.internal.Approaches;
import org.spinrig.safety.internal.SafetyGate;
import org.spinrig.stand.internal.Limits;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** Stops the drive, and waits until both the drive and the rotor show that it has. */
final class Standstill {
  private static final long RESEND_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long MOST_SILENCE_NANOS = TimeUnit.SECONDS.toNanos(8);
  private static final long MOST_DEFIANCE_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long MOST_HURRY_NANOS = TimeUnit.SECONDS.toNanos(3);

  private final Station station;
  private final SafetyGate gate;
  private final Capture capture;
  private final Limits limits;
  private final OptionalDouble watchdog;
  private final BooleanSupplier hurried;
  private Rundown rundown;
  private volatile String alarm = "";

  /**
   * {@code undriven} means that the drive read back as off, even if the rotor was not seen to slow.
   */
  record Outcome(boolean confirmed, boolean undriven, boolean atRest, String how) {}

  Standstill(Station station, OptionalDouble watchdog, BooleanSupplier hurried) {
    this.station = station;
    this.watchdog = watchdog;
    this.hurried = hurried;
    gate = station.gate();
    capture = station.capture();
    limits = station.stand().limits();
    rundown = new Rundown(capture, Double.NaN, limits.speed());
  }

  /** From here on, silence is rest only if a pulse shows that the sensors work. */
  void noteDriven() {
    rundown = new Rundown(capture, capture.time(), limits.speed());
  }

  /** What the operator must do at once, or nothing. Any thread may ask. */
  String alarm() {
    return alarm;
  }

  Outcome reach() {
    station.journal().stop(gate.tryStop());
    double start = capture.time();
    try {
      return follow(start);
    } finally {
      station
          .approaches()
          .note(Approaches.Kind.STOP_TIME, capture.time() - start, limits.stopTime());
      station.pacer().realTime(false);
    }
  }

  private Outcome follow(double start) {
    long sentAt = System.nanoTime();
    long hopeAt = sentAt;
    long obeyedAt = sentAt;
    long calmAt = sentAt;
    double slowest = Double.POSITIVE_INFINITY;
    double blindSeconds = 0;
    while (true) {
      long before = System.nanoTime();
      gate.coast(rundown.look());
      Optional<Drive.Status> status = station.watch().poll();
      status.ifPresent(read -> rundown.hear(read, station.watch().lastDrivenSpeed()));
      boolean stopped = status.filter(Drive.Status::stopped).isPresent();
      boolean undriven = status.filter(read -> read.state() != Drive.State.DRIVING).isPresent();
      alarm =
          status.isEmpty()
              ? "DRIVE SILENT: USE THE E-STOP"
              : undriven ? "" : "STILL DRIVEN: USE THE E-STOP";
      station.pacer().realTime(!undriven);
      if (stopped && capture.isStalled()) {
        return unseen("with no samples");
      }
      if (stopped && capture.isWatched() && rundown.isQuiet()) {
        return quiet();
      }
      calmAt = hurried.getAsBoolean() ? calmAt : before;
      if (hurried.getAsBoolean()
          && ((undriven && rundown.hasSlowed()) || before - calmAt > MOST_HURRY_NANOS)) {
        return undriven
            ? unseen("as the wait was skipped")
            : unconfirmed(false, "the wait was skipped before the drive read back as off");
      }
      // A rotor that slows is still recorded, and given its air, although its drive is silent.
      if (undriven || rundown.latest() < 0.99 * slowest) {
        hopeAt = System.nanoTime();
        slowest = Double.isNaN(rundown.latest()) ? slowest : rundown.latest();
      } else if (System.nanoTime() - hopeAt > MOST_SILENCE_NANOS + watchdog.orElse(0) * 1e9) {
        return unconfirmed(
            false,
            status.isEmpty() ? "the drive does not answer" : "the drive does not obey the stop");
      }
      if (capture.time() - start + blindSeconds > limits.stopTime()) {
        return unconfirmed(
            stopped, "not at rest " + Figures.of(limits.stopTime(), "s") + " after the stop");
      }
      obeyedAt = undriven ? before : obeyedAt;
      if (status.isPresent() && before - obeyedAt > MOST_DEFIANCE_NANOS) {
        gate.trip("the drive does not obey the stop");
        starveWatchdog();
        obeyedAt = System.nanoTime();
      } else if (!stopped && System.nanoTime() - sentAt > RESEND_NANOS) {
        gate.tryStop();
        sentAt = System.nanoTime();
      }
      blindSeconds += letTimePass() ? 0 : (System.nanoTime() - before) / 1e9;
    }
  }

  /** Polls and stops both feed the watchdog, which is now the best hope. */
  private void starveWatchdog() {
    if (watchdog.isPresent()) {
      station.journal().note("The drive did not obey the stop, so its watchdog was left to act.");
      long end = System.nanoTime() + (long) ((watchdog.getAsDouble() + 0.5) * 1e9);
      while (System.nanoTime() - end < 0) {
        letTimePass();
        rundown.look();
      }
    }
  }

  /** The drive has stopped and no pulses come: either rest, or a dead sensor. */
  private Outcome quiet() {
    if (rundown.havePulsesFailed()) {
      gate.trip("the speed pulses ended, or never came, while the rotor was driven");
      return unseen("with no sound speed pulses");
    }
    gate.noteRest();
    rundown = new Rundown(capture, Double.NaN, limits.speed());
    return new Outcome(
        true, true, true, "the drive reads back as stopped, and the rotor is at rest");
  }

  private Outcome unseen(String why) {
    return rundown.hasSlowed()
        ? new Outcome(
            true,
            true,
            false,
            "the drive reads back as off; "
                + why
                + ", rest was not seen and THE ROTOR MAY STILL BE COASTING")
        : unconfirmed(
            true,
            "the drive reads back as off; "
                + why
                + ", the rotor was not seen to slow and MAY STILL BE COASTING");
  }

  private Outcome unconfirmed(boolean undriven, String why) {
    double speed = rundown.lastSpeed();
    return new Outcome(
        false,
        undriven,
        false,
        why
            + (Double.isNaN(speed)
                ? "; no speed was measured"
                : "; it was last measured at " + Speeds.text(speed)));
  }

  /** About 100 ms on either clock. False if no samples came. */
  private boolean letTimePass() {
    long start = System.nanoTime();
    for (int tick = 0; tick < 10 && System.nanoTime() - start < 150_000_000; tick++) {
      if (!capture.awaitTick()) {
        if (capture.isStalled()) {
          gate.trip(capture.stallCause());
        }
        return false;
      }
    }
    return true;
  }
}
