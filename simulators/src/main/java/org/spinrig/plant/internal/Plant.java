package org.spinrig.plant.internal;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/** A machine integrated in time. Only the simulator's own thread moves it. */
public interface Plant {
  void advance(double step);

  /** Radians from the keyphasor's mark. */
  double angle();

  double speed();

  /** True while a run command is in force. */
  boolean isDriven();

  /** For a plane, the displacement in metres at an angle from x and a moment ahead. */
  DoubleBinaryOperator displacementIn(String plane);

  /** What can be made to go wrong, by name. */
  Map<String, Runnable> faults();

  /** The damage done so far, in words. Any thread may ask. */
  default Set<String> harm() {
    return Set.of();
  }
}
