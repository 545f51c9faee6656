package org.spinrig.sequencer.internal;

import java.util.Optional;
import org.spinrig.devices.internal.Drive;
import org.spinrig.units.internal.Speeds;

/** A rotor's stop: both the drive and the rotor must show it. */
final class Standstill extends Stopping {
  private final RotorWatch rotor;
  private final double speedLimit;
  private Rundown rundown;
  private double slowest;

  Standstill(Station station, RotorWatch rotor) {
    super(station);
    this.rotor = rotor;
    speedLimit = station.stand().limits().speed();
    rundown = new Rundown(capture, rotor, Double.NaN, speedLimit);
  }

  /** From here on, silence is rest only if a pulse shows that the sensors work. */
  void noteDriven() {
    rundown = new Rundown(capture, rotor, capture.time(), speedLimit);
  }

  @Override
  Stop reach() {
    slowest = Double.POSITIVE_INFINITY;
    return super.reach();
  }

  @Override
  void look() {
    gate.coast(rundown.look());
  }

  @Override
  void lookSilently() {
    rundown.look();
  }

  @Override
  Optional<Stop> outcome(Optional<Drive.Status> status) {
    status.ifPresent(read -> rundown.hear(read, station.watch().lastDrivenSpeed()));
    boolean stopped = status.filter(Drive.Status::stopped).isPresent();
    if (stopped && capture.isStalled()) {
      return Optional.of(unseen("with no samples"));
    }
    return stopped && capture.isWatched() && rundown.isQuiet()
        ? Optional.of(quiet())
        : Optional.empty();
  }

  @Override
  boolean hasEased() {
    return rundown.hasSlowed();
  }

  /** A rotor that slows is still recorded, and given its air, although its drive is silent. */
  @Override
  boolean gainedGround() {
    boolean slower = rundown.latest() < 0.99 * slowest;
    slowest = slower ? rundown.latest() : slowest;
    return slower;
  }

  /** The drive has stopped and no pulses come: either rest, or a dead sensor. */
  private Stop quiet() {
    if (rundown.havePulsesFailed()) {
      gate.trip("the speed pulses ended, or never came, while the rotor was driven");
      return unseen("with no sound speed pulses");
    }
    gate.noteRest();
    rundown = new Rundown(capture, rotor, Double.NaN, speedLimit);
    return new Stop(true, true, true, "the drive reads back as stopped, and the rotor is at rest");
  }

  @Override
  Stop unseen(String why) {
    return rundown.hasSlowed()
        ? new Stop(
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

  @Override
  Stop unconfirmed(boolean undriven, String why) {
    double speed = rundown.lastSpeed();
    return new Stop(
        false,
        undriven,
        false,
        why
            + (Double.isNaN(speed)
                ? "; no speed was measured"
                : "; it was last measured at " + Speeds.text(speed)));
  }
}
