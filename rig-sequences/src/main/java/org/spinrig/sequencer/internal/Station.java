package org.spinrig.sequencer.internal;

import org.spinrig.devices.internal.Pacer;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.safety.internal.Approaches;
import org.spinrig.safety.internal.SafetyGate;
import org.spinrig.stand.internal.Stand;

/** The parts of a run in progress that stepping and stopping share. */
record Station(
    Stand stand,
    SafetyGate gate,
    DriveWatch watch,
    Capture capture,
    RunJournal journal,
    Pacer pacer,
    Approaches approaches) {}
