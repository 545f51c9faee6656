package org.spinrig.stand.internal;

import java.util.List;
import java.util.Map;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;

/**
 * What a stand must never exceed, in SI units.
 *
 * @param whirl the largest sub-synchronous amplitude
 * @param whirlDoubling whirl that doubles faster than this trips
 * @param acceleration the steepest ramp that a sequence may ask for
 * @param stopTime how long a stop may take before it counts as unconfirmed
 */
public record Limits(
    double speed,
    double displacement,
    double whirl,
    double whirlDoubling,
    double acceleration,
    double stopTime) {
  static Limits read(Section limits, boolean whirlWatched) {
    limits.allow("speed", "displacement", "whirl", "whirl_doubling", "acceleration", "stop_time");
    limits.get("speed");
    limits.get("displacement");
    double none = Double.POSITIVE_INFINITY;
    return new Limits(
            none,
            none,
            none,
            0,
            limits.positive("acceleration", Dimension.ACCELERATION, none),
            limits.positive("stop_time", Dimension.TIME, 120))
        .tightenedBy(limits, whirlWatched);
  }

  static Limits withoutRotor(FrameSpec frame) {
    double none = Double.POSITIVE_INFINITY;
    return new Limits(0, none, none, 0, none, frame.stopTime());
  }

  /** These limits with the trips that a stage names. It may not loosen any. */
  public Limits tightenedBy(Section stage, boolean whirlWatched) {
    for (Value value : stage.only(List.of("whirl", "whirl_doubling")).values()) {
      if (!whirlWatched) {
        throw value.error("the rig file needs a 'whirl' section for this limit to be watched");
      }
    }
    Limits next =
        new Limits(
            stage.positive("speed", Dimension.SPEED, speed),
            stage.positive("displacement", Dimension.LENGTH, displacement),
            stage.positive("whirl", Dimension.LENGTH, whirl),
            stage.positive("whirl_doubling", Dimension.TIME, whirlDoubling),
            acceleration,
            stopTime);
    Map<String, Boolean> looser =
        Map.of(
            "speed",
            next.speed > speed,
            "displacement",
            next.displacement > displacement,
            "whirl",
            next.whirl > whirl,
            "whirl_doubling",
            next.whirlDoubling < whirlDoubling);
    for (Value value : stage.values()) {
      if (looser.getOrDefault(value.key(), false)) {
        throw value.error(
            value.text() + " is looser than the stand's own limit; a stage may only tighten it");
      }
    }
    return next;
  }
}
