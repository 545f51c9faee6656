package org.spinrig.sequencer.internal;

import java.util.Optional;
import org.spinrig.devices.internal.Drive;
import org.spinrig.stand.internal.SpeedPoint;

/**
 * What is known of the rotor's speed since it was last driven: from its pulses, or else from its
 * probes or its drive.
 */
final class Rundown {
  private static final double FALL = 0.98;
  private static final double COARSE_FALL = 0.8;
  private static final double LONGEST_SEARCH = 2;

  private final Capture capture;
  private final RotorWatch rotor;
  private final double drivenAt;
  private final double speedLimit;
  private double fastest;
  private double latest = Double.NaN;
  private double seenAt;
  private boolean anchored;
  private boolean fallen;
  private boolean braked;

  /** {@code drivenAt} is NaN if nothing has driven the rotor since it was at rest. */
  Rundown(Capture capture, RotorWatch rotor, double drivenAt, double speedLimit) {
    this.rotor = rotor;
    this.capture = capture;
    this.drivenAt = drivenAt;
    this.speedLimit = speedLimit;
  }

  /** The speed now, if it is sure enough to work valves by. */
  Optional<SpeedPoint> look() {
    if (!capture.isWatched()) {
      return Optional.empty();
    }
    if (!havePulsesFailed()) {
      Optional<SpeedPoint> measured = rotor.supervisor().freshSpeed();
      measured.ifPresent(point -> note(point, FALL));
      anchored |= measured.isPresent();
      return measured;
    }
    if (Double.isNaN(latest)) {
      latest =
          rotor
              .supervisor()
              .lastSoundSpeed()
              .filter(point -> point.end() > drivenAt)
              .map(SpeedPoint::speed)
              .orElse(Double.NaN);
      anchored = !Double.isNaN(latest);
      seenAt = Math.max(seenAt, seenAt == 0 || anchored ? capture.time() : 0);
    }
    Optional<SpeedPoint> found = rotor.fallback().find(latest);
    // A line that does not fall is hum or a structure's mode, and must not keep the stop waiting.
    found
        .filter(point -> !fallen || point.speed() < latest)
        .ifPresent(point -> note(point, COARSE_FALL));
    // Without a known speed to start from, the line may be whirl.
    return found.filter(point -> anchored);
  }

  private void note(SpeedPoint point, double fall) {
    latest = point.speed();
    seenAt = capture.time();
    fastest = Math.max(fastest, latest);
    fallen |= latest < fall * fastest;
  }

  /**
   * An inverter that ramps its output down brakes the rotor; one that has tripped lets it coast.
   */
  void hear(Drive.Status status, double lastDrivenSpeed) {
    boolean ramping = status.state() == Drive.State.STOPPING && status.speed() > 0;
    braked |=
        ramping
            || (status.stopped() && status.fault() == null && lastDrivenSpeed < speedLimit / 10);
  }

  boolean havePulsesFailed() {
    return capture.isUnsupervised()
        || rotor.supervisor().hasLostTrack()
        || (rotor.supervisor().lastPulseTime() < drivenAt
            && rotor.supervisor().freshSpeed().isEmpty());
  }

  /** True once neither pulses nor probes have anything more to show. */
  boolean isQuiet() {
    return (capture.isUnsupervised() || rotor.supervisor().isAtRest())
        && capture.time() - seenAt > LONGEST_SEARCH;
  }

  boolean hasSlowed() {
    return Double.isNaN(drivenAt) || fallen || braked;
  }

  /** NaN if there has been no measurement. */
  double latest() {
    return latest;
  }

  double lastSpeed() {
    return Double.isNaN(latest)
        ? rotor.supervisor().lastSoundSpeed().map(SpeedPoint::speed).orElse(Double.NaN)
        : latest;
  }
}
