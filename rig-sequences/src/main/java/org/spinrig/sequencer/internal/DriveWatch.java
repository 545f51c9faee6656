package org.spinrig.sequencer.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.spinrig.devices.internal.Drive;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.safety.internal.SafetyGate;

/** Polls the drive through the gate, and journals each solenoid as it is seen to change. */
final class DriveWatch {
  private final SafetyGate gate;
  private final RunJournal journal;
  private final Map<String, Boolean> seen = new HashMap<>();

  DriveWatch(SafetyGate gate, RunJournal journal) {
    this.gate = gate;
    this.journal = journal;
  }

  Optional<Drive.Status> poll() {
    Optional<Drive.Status> status = gate.poll();
    status.ifPresent(
        read ->
            read.solenoids()
                .forEach(
                    (valve, on) -> {
                      if (!on.equals(seen.put(valve, on))) {
                        journal.solenoid(valve, on);
                      }
                    }));
    return status;
  }
}
