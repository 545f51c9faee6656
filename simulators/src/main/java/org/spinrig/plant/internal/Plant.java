package org.spinrig.plant.internal;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.spinrig.balancing.internal.Fitting;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.stand.internal.Channel;

/** A machine integrated in time. Only the simulator's own thread moves it. */
public interface Plant {
  void advance(double step);

  /** Radians from the keyphasor's mark. */
  default double angle() {
    return 0;
  }

  default double speed() {
    return 0;
  }

  /** What a load frame's sensor sees, in its unit. */
  default double reading(Channel.Transducer sensor) {
    return 0;
  }

  /** True while a run command is in force. */
  boolean isDriven();

  /** A plane's displacement in metres, at an angle from x, for a moment ahead. */
  default DoubleUnaryOperator displacementIn(String plane, double direction) {
    return ahead -> 0;
  }

  /** Where a probe really is, in the direction of rotation, given the rig file's angle for it. */
  default double trueAngle(double stated) {
    return stated;
  }

  /** Changes weights as an operator would. Any thread may call it, while the rotor is at rest. */
  default void fit(Fitting fitting) {
    throw new DeviceException(
        "simulator", "only a simulated rigid-rotor can take balancing weights");
  }

  /** In kg·m, at its angle against rotation; NaN if there is no such plane for weights. */
  default Complex unbalanceIn(String plane) {
    return Complex.NaN;
  }

  /** What can be made to go wrong, by name. */
  Map<String, Runnable> faults();

  /** The damage done so far, in words. Any thread may ask. */
  default Set<String> harm() {
    return Set.of();
  }
}
