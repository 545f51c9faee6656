package org.spinrig.sequencer.internal;

/** A run's state, for display. Speeds are in rad/s. */
public record Progress(
    double time, String activity, double setpoint, double speed, boolean asking) {}
