package org.spinrig.plant.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;
import org.spinrig.wire.internal.LabJackT7;

/** The voltages of a stand's sensors, with noise, runout, gain errors and edges that take time. */
public final class Sensors implements LabJackT7.Inputs {
  public static final List<String> KEYS = List.of("noise", "runout", "scratch", "gain_error");

  private static final double PULSE_VOLTS = 5;
  private static final double PULSE_NOISE = 0.01;
  private static final double OPEN_INPUT_VOLTS = 11;

  private final Plant plant;
  private final SplittableRandom random;
  private final Map<Integer, DoubleUnaryOperator> inputs = new HashMap<>();
  private final Map<String, Runnable> faults = new HashMap<>();

  public Sensors(Stand stand, Plant plant, Section settings, long seed) {
    this.plant = plant;
    random = new SplittableRandom(seed);
    Map<String, Double> highSpots = new HashMap<>();
    for (int i = 0; i < stand.channels().size(); i++) {
      int input =
          Integer.parseInt(stand.wiring().get(i).get("input").text().substring("AIN".length()));
      if (stand.channels().get(i) instanceof Channel.Probe probe) {
        inputs.put(
            input,
            gapSensor(
                probe,
                settings,
                highSpots.computeIfAbsent(probe.plane(), plane -> random.nextDouble(Speeds.TURN))));
        faults.putIfAbsent("probe-open", () -> inputs.put(input, ahead -> OPEN_INPUT_VOLTS));
      } else if (stand.channels().get(i) instanceof Channel.Pulses pulses) {
        DoubleUnaryOperator pickup = pickup(pulses);
        inputs.put(input, pickup);
        if (pulses.keyphasor()) {
          faults.put(
              "keyphasor-skip",
              () -> inputs.put(input, everySecondTurn(pickup, pulses.rising() ? 0 : PULSE_VOLTS)));
        }
        faults.put(
            pulses.keyphasor() ? "keyphasor-loss" : "wheel-loss",
            () -> inputs.put(input, ahead -> PULSE_NOISE * random.nextGaussian()));
      }
    }
  }

  public Map<String, Runnable> faults() {
    return faults;
  }

  @Override
  public double volts(int input, double secondsAhead) {
    DoubleUnaryOperator sensor = inputs.get(input);
    return sensor == null ? 0 : sensor.applyAsDouble(secondsAhead);
  }

  private DoubleUnaryOperator gapSensor(Channel.Probe probe, Section settings, double highSpot) {
    double noise = settings.nonNegative("noise", Dimension.LENGTH, 0);
    double runout = settings.nonNegative("runout", Dimension.LENGTH, 0);
    double scratch = settings.nonNegative("scratch", Dimension.LENGTH, 0);
    double gain =
        1e6
            / probe.scale()
            * (1
                + settings.nonNegative("gain_error", Dimension.SHARE, 0)
                    * random.nextDouble(-1, 1));
    double middle = (probe.lowest() + probe.highest()) / 2;
    double restVolts =
        (middle + (probe.highest() - middle) * random.nextDouble(-0.05, 0.05)) / probe.scale();
    DoubleBinaryOperator displacement = plant.displacementIn(probe.plane());
    return ahead -> {
      double cosine = Math.cos(plant.angle() + plant.speed() * ahead - probe.angle() - highSpot);
      // The target is off centre and a third as much out of round. A scratch is 16° wide.
      double surface =
          runout * (cosine + (2 * cosine * cosine - 1) / 3) - (cosine < -0.99 ? scratch : 0);
      return restVolts
          + gain
              * (displacement.applyAsDouble(probe.angle(), ahead)
                  + surface
                  + noise * random.nextGaussian());
    };
  }

  private DoubleUnaryOperator everySecondTurn(DoubleUnaryOperator pickup, double idle) {
    return ahead ->
        Math.round((plant.angle() + plant.speed() * ahead) / Speeds.TURN) % 2 == 0
            ? pickup.applyAsDouble(ahead)
            : idle;
  }

  /** The chosen edge passes half height at each pitch, and takes at least 75 µs to rise. */
  private DoubleUnaryOperator pickup(Channel.Pulses pulses) {
    double duty = pulses.keyphasor() ? 0.25 : 0.5;
    return ahead -> {
      double pitches = (plant.angle() + plant.speed() * ahead) / Speeds.TURN * pulses.perTurn();
      double fromCentre = Math.abs(pitches - duty / 2 - Math.rint(pitches - duty / 2));
      double rise =
          Math.max(
              pulses.keyphasor() ? 0.008 : 0.25,
              Math.abs(plant.speed()) / Speeds.TURN * pulses.perTurn() * 75e-6);
      double level = Math.max(0, Math.min(1, 0.5 + (duty / 2 - fromCentre) / rise));
      return PULSE_VOLTS * (pulses.rising() ? level : 1 - level)
          + PULSE_NOISE * random.nextGaussian();
    };
  }
}
