package org.spinrig.sequencer.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.spinrig.devices.internal.Claim;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.safety.internal.SafetyGate;

/**
 * Polls the drive through the gate, renews the claims, reads the slow channels, and journals each
 * solenoid as it is seen to change.
 */
final class DriveWatch {
  private final SafetyGate gate;
  private final List<Claim> claims;
  private final RunJournal journal;
  private final SlowWatch slow;
  private final Map<String, Boolean> seen = new HashMap<>();
  private double lastDrivenSpeed = Double.NaN;

  DriveWatch(SafetyGate gate, Equipment equipment, RunJournal journal, DoubleSupplier clock) {
    this.gate = gate;
    this.journal = journal;
    claims = equipment.claims();
    slow = new SlowWatch(equipment.gauges(), gate::trip, journal, clock);
  }

  Optional<Drive.Status> poll() {
    Optional<Drive.Status> status = gate.poll();
    status.ifPresent(this::note);
    try {
      claims.forEach(Claim::renew);
    } catch (DeviceException e) {
      gate.trip(String.valueOf(e.getMessage()));
    }
    slow.poll();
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
