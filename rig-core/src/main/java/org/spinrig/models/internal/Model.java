package org.spinrig.models.internal;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** A rotating machine's physics. Lengths are in metres and speeds in rad/s. */
public interface Model {
  /** The planes that probes can look at, from the bottom up. */
  List<String> planes();

  /** The natural frequency in Hz of each mode that a sweep can tell apart, rising. */
  List<Double> modeFrequencies();

  /** The steady 1X orbit in each plane. */
  Map<String, Orbit> steady(double speed);

  /** The largest orbit radius in each plane, starting from rest, between two times. */
  Map<String, Peak> transientPeaks(DoubleUnaryOperator speedAtTime, double from, double to);

  /** What {@code rig predict} shows. */
  Prediction predict();

  /** The largest excursion from the rest position, and when it comes. */
  record Peak(double radius, double time) {}
}
