package org.spinrig.stability.internal;

/**
 * The least damped sub-synchronous mode at one speed. The uncertainty of the ratio is for about 95
 * % coverage.
 */
public record Damping(double speed, double hertz, double ratio, double uncertainty) {}
