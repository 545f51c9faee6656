package org.spinrig.safety.internal;

import java.util.Optional;
import org.spinrig.orders.internal.ShaftTracker;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/**
 * Notices pulses that come but cannot be right. If every second one went missing, a speed loop
 * would double the speed.
 */
final class PulseDoubt {
  private static final double JUMP = 0.25;
  private static final double FORGIVEN_SHARE = 0.05;
  private static final double MOST_REPAIRS = 12;

  private final double steepest;
  private final Tally edges = new Tally();
  private final Tally marks = new Tally();
  private double lastTime;
  private double lastSpeed = Double.NaN;

  /** No rotor of this stand changes speed faster than {@code steepest}, in rad/s². */
  PulseDoubt(double steepest) {
    this.steepest = steepest;
  }

  /** Gives the cause of a trip, if there is one. */
  Optional<String> judge(double time, double speed) {
    double before = lastSpeed;
    double seconds = time - lastTime;
    lastSpeed = speed;
    lastTime = time;
    if (Double.isNaN(before)) {
      return Optional.empty();
    }
    double change = Math.abs(speed - before);
    return change <= JUMP * Math.min(speed, before) || change <= steepest * seconds
        ? Optional.empty()
        : Optional.of(
            "the speed went from "
                + Speeds.text(before)
                + " to "
                + Speeds.text(speed)
                + " in "
                + Figures.rounded(seconds, 2)
                + " s");
  }

  Optional<String> judge(ShaftTracker shaft, int perTurn) {
    boolean tooMany = edges.add(shaft.pulseRepairs(), (double) shaft.edges()) > MOST_REPAIRS;
    return marks.add(shaft.markRepairs(), (double) shaft.edges() / perTurn) > MOST_REPAIRS
            || tooMany
        ? Optional.of("pulses keep being missed or doubled")
        : Optional.empty();
  }

  /** Repairs beyond the share of pulses that is forgiven. */
  private static final class Tally {
    private int repairs;
    private double pulses;
    private double excess;

    double add(int repairsNow, double pulsesNow) {
      excess = Math.max(0, excess + (repairsNow - repairs) - FORGIVEN_SHARE * (pulsesNow - pulses));
      repairs = repairsNow;
      pulses = pulsesNow;
      return excess;
    }
  }
}
