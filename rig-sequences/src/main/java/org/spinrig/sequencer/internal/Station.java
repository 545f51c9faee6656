package org.spinrig.sequencer.internal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.Pacer;
import org.spinrig.plan.internal.Plan;
import org.spinrig.runs.internal.Resumption;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.safety.internal.Approaches;
import org.spinrig.safety.internal.SafetyGate;
import org.spinrig.stand.internal.Stand;

/** The parts of a run in progress that stepping and stopping share. */
record Station(
    Plan plan,
    Drive drive,
    SafetyGate gate,
    DriveWatch watch,
    Capture capture,
    RunJournal journal,
    Pacer pacer,
    Approaches approaches,
    Operator operator,
    BooleanSupplier hurried,
    Optional<Resumption> resumption) {

  Stand stand() {
    return plan.stand();
  }
}
