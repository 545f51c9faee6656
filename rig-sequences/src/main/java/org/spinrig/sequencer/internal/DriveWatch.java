package org.spinrig.sequencer.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spinrig.devices.internal.Claim;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Drive;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.safety.internal.SafetyGate;

/**
 * Polls the drive through the gate, renews the claims, and journals each solenoid as it is seen to
 * change.
 */
final class DriveWatch {
  private final SafetyGate gate;
  private final List<Claim> claims;
  private final RunJournal journal;
  private final Map<String, Boolean> seen = new HashMap<>();
  private double lastDrivenSpeed = Double.NaN;

  DriveWatch(SafetyGate gate, List<Claim> claims, RunJournal journal) {
    this.gate = gate;
    this.claims = claims;
    this.journal = journal;
  }

  Optional<Drive.Status> poll() {
    Optional<Drive.Status> status = gate.poll();
    status.ifPresent(this::note);
    try {
      claims.forEach(Claim::renew);
    } catch (DeviceException e) {
      gate.trip(String.valueOf(e.getMessage()));
    }
    return status;
  }

  private void note(Drive.Status status) {
    if (status.state() == Drive.State.DRIVING || Double.isNaN(lastDrivenSpeed)) {
      lastDrivenSpeed = status.speed();
    }
    status
        .solenoids()
        .forEach(
            (valve, on) -> {
              if (!on.equals(seen.put(valve, on))) {
                journal.solenoid(valve, on);
              }
            });
  }

  /** The drive's output when it last said that it was driving; NaN for a turbine. */
  double lastDrivenSpeed() {
    return lastDrivenSpeed;
  }
}
