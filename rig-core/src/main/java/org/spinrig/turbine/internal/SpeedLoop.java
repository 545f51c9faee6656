package org.spinrig.turbine.internal;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.spinrig.stand.internal.Pneumatics;
import org.spinrig.stand.internal.SpeedPoint;

/**
 * Feed-forward from the setpoint's coming slope, plus PI on the measured speed. A measurement is
 * compared with the setpoint of its own time, since at low speed it comes several turns late.
 */
final class SpeedLoop {
  private static final double MEMORY_SECONDS = 5;

  /** The most phase, in radians, that a late measurement may cost at the loop's crossover. */
  private static final double MOST_DELAY = 0.5;

  /** The valve is overdriven so that it acts as if its lag were this short. */
  private static final double WANTED_LAG = 0.03;

  private final Pneumatics.Gains gains;
  private final double highest;
  private final NavigableMap<Double, Double> setpoints = new TreeMap<>();
  private double integral;
  private double command;
  private double delivered;

  /** Takes over a rotor without a bump: what its pressure spends on acceleration is not drag. */
  SpeedLoop(
      Pneumatics.Gains gains, double highest, double pressure, double speed, double acceleration) {
    this.gains = gains;
    this.highest = highest;
    command = pressure;
    delivered = pressure;
    integral =
        Math.max(
            gains.startPressure(),
            pressure * leverage(speed) - gains.pressurePerAcceleration() * acceleration);
  }

  double pressure(double time, double setpoint, double slope, Optional<SpeedPoint> measured) {
    double step = setpoints.isEmpty() ? 0 : time - setpoints.lastKey();
    setpoints.put(time, setpoint);
    setpoints.headMap(time - MEMORY_SECONDS).clear();
    delivered += (command - delivered) * Math.min(1, step / Math.max(WANTED_LAG, gains.valveLag()));
    double error = measured.map(point -> setpointAt(point.time()) - point.speed()).orElse(0.0);
    double crossover = gains.pressurePerError() / gains.pressurePerAcceleration();
    double caution =
        Math.min(
            1, MOST_DELAY / (crossover * measured.map(point -> time - point.time()).orElse(0.0)));
    double correction = caution * gains.pressurePerError() * error;
    double needed =
        setpoint > 0
            ? (gains.pressurePerAcceleration() * slope + correction + integral) / leverage(setpoint)
            : 0;
    double wanted = delivered + (needed - delivered) * Math.max(1, gains.valveLag() / WANTED_LAG);
    double most = gains.pressureRate() * step;
    command =
        Math.max(0, Math.min(highest, Math.max(command - most, Math.min(command + most, wanted))));
    // Anti-windup: while a limit holds the valve back, the integral does not push that way.
    if ((wanted - command) * error <= 0) {
      integral =
          Math.max(
              0, Math.min(highest, integral + caution * correction * step / gains.integralTime()));
    }
    return command;
  }

  private double leverage(double speed) {
    return 1 - speed / gains.freeSpeed();
  }

  private double setpointAt(double time) {
    Map.Entry<Double, Double> before = setpoints.floorEntry(time);
    Map.Entry<Double, Double> after = setpoints.higherEntry(time);
    if (before == null || after == null) {
      return Objects.requireNonNull(before == null ? after : before).getValue();
    }
    return before.getValue()
        + (after.getValue() - before.getValue())
            * (time - before.getKey())
            / (after.getKey() - before.getKey());
  }
}
