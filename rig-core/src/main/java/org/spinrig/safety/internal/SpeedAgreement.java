package org.spinrig.safety.internal;

import java.util.Optional;
import org.spinrig.units.internal.Speeds;

/**
 * Compares the measured speed with the drive's output. They part when a speed sensor dies, which
 * would leave the overspeed trip blind, or when the rotor is stalled or geared wrongly.
 */
public final class SpeedAgreement {
  private static final double TOLERANCE = 0.25;
  private static final double LEAST_SECONDS = 2;

  /** From rest a speed is known only after some pulses, so their count matters as well as time. */
  private static final double LEAST_PULSES = 16;

  private final double pitch;
  private double lastTime;
  private double apartFor;
  private double pulsesDue;
  private double lowest;
  private double highest;

  public SpeedAgreement(int pulsesPerTurn) {
    pitch = Speeds.TURN / pulsesPerTurn;
  }

  /** Gives the cause of a trip, if there is one. */
  public Optional<String> judge(double time, double driven, double measured) {
    if (Double.isNaN(driven)) {
      return Optional.empty();
    }
    double elapsed = time - lastTime;
    lastTime = time;
    // The measurement lags by a few pulses, so it may match any recent output.
    double memory = Math.exp(-elapsed / (0.5 + 4 * pitch / Math.max(driven, 0.1)));
    lowest = Math.min(driven, driven + (lowest - driven) * memory);
    highest = Math.max(driven, driven + (highest - driven) * memory);
    if (driven == 0
        || (measured >= (1 - TOLERANCE) * lowest && measured <= (1 + TOLERANCE) * highest)) {
      apartFor = 0;
      pulsesDue = 0;
      return Optional.empty();
    }
    apartFor += elapsed;
    pulsesDue += elapsed * Math.max(driven, measured) / pitch;
    return apartFor >= LEAST_SECONDS && pulsesDue >= LEAST_PULSES
        ? Optional.of(
            "the measured speed of "
                + Speeds.text(measured)
                + " disagrees with the drive's "
                + Speeds.text(driven)
                + "; check the speed sensor, the belt and speed_per_hertz")
        : Optional.empty();
  }
}
