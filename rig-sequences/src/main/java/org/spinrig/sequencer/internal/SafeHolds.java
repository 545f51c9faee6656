package org.spinrig.sequencer.internal;

import java.util.Optional;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.Step;
import org.spinrig.units.internal.Speeds;

/**
 * Where a run may pause: between steps, so that no measurement is broken, and at a speed that can
 * be kept.
 */
final class SafeHolds {
  private static final double MODE_MARGIN = 0.2;

  private SafeHolds() {}

  /** Why the run should not stay as it is before this step, if there is a reason. */
  static Optional<String> objection(Plan plan, Step next, RotorControl control) {
    double speed = next.fromSpeed();
    if (speed == 0) {
      return Optional.empty();
    }
    if (Double.isNaN(speed)) {
      return Optional.of("the speed here is not a planned one");
    }
    if (plan.stand()
        .whirl()
        .filter(watch -> !(control.whirlAmplitude() < watch.level()))
        .isPresent()) {
      return Optional.of("the rotor whirls, or whirl cannot be measured");
    }
    if (plan.model().stream()
        .flatMap(model -> model.modeFrequencies().stream())
        .anyMatch(hertz -> Math.abs(Speeds.hertz(speed) / hertz - 1) < MODE_MARGIN)) {
      return Optional.of(Speeds.text(speed) + " is near a resonance");
    }
    return Optional.empty();
  }
}
