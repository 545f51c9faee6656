package org.spinrig.stand.internal;

/** The mean speed in rad/s between two pulses, whose times are in seconds. */
public record SpeedPoint(double start, double end, double speed) {
  public double time() {
    return (start + end) / 2;
  }
}
