package org.spinrig.samplers.internal;

import java.util.BitSet;

/** A simulated device that takes scans at its own rate. */
public interface Sampler {
  /** What is wired to its inputs: volts, or a share of a digital sensor's range. */
  interface Inputs {
    double signal(int input, double secondsAhead);
  }

  /** The time between scans, or zero while there is no stream. */
  double scanPeriod();

  /** Takes one scan, as the plant will be a moment ahead. */
  void scan(double secondsAhead);

  /** Scans that the reader can account for, the dropped ones included. */
  long scansSent();

  boolean isFlowing();

  void stall();

  void drop(int scans);

  BitSet droppedScans();
}
