package org.spinrig.plant.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import org.spinrig.input.internal.Section;
import org.spinrig.samplers.internal.Sampler;
import org.spinrig.stand.internal.Calibration;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Input;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/** The signals of a stand's sensors, with noise, runout, gain errors and edges that take time. */
public final class Sensors {
  public static final List<String> KEYS = List.of("noise", "runout", "scratch", "gain_error");

  private static final double PULSE_VOLTS = 5;
  private static final double PULSE_NOISE = 0.01;
  private static final double OPEN_INPUT_VOLTS = 11;

  private static final int DROPOUT_SAMPLES = 20;

  private final Stand stand;
  private final Plant plant;
  private final SplittableRandom random;
  private final Map<String, AtomicReference<DoubleUnaryOperator>> signals = new HashMap<>();
  private final Map<String, Runnable> faults = new HashMap<>();

  public Sensors(Stand stand, Plant plant, Section settings, long seed) {
    this.stand = stand;
    this.plant = plant;
    random = new SplittableRandom(seed);
    Map<String, Double> highSpots = new HashMap<>();
    for (Channel channel : stand.channels()) {
      AtomicReference<DoubleUnaryOperator> signal = new AtomicReference<>(ahead -> 0);
      signals.put(channel.name(), signal);
      if (channel instanceof Channel.Probe probe) {
        DoubleUnaryOperator sensor =
            gapSensor(
                probe,
                settings,
                highSpots.computeIfAbsent(probe.plane(), plane -> random.nextDouble(Speeds.TURN)));
        signal.set(sensor);
        boolean digital = probe.calibration().kind() == Calibration.Kind.DIGITAL;
        faults.putIfAbsent(
            "probe-open", () -> signal.set(ahead -> digital ? Double.NaN : OPEN_INPUT_VOLTS));
        if (digital) {
          faults.putIfAbsent("sensor-dropout", () -> signal.set(afterDropout(sensor)));
        }
      } else if (channel instanceof Channel.Transducer sensor) {
        signal.set(ahead -> sensor.calibration().signal(plant.reading(sensor)));
        faults.put(
            sensor.isLoad() ? "load-cell-open" : "stroke-open",
            () -> signal.set(ahead -> OPEN_INPUT_VOLTS));
      } else if (channel instanceof Channel.Pulses pulses) {
        DoubleUnaryOperator pickup = pickup(pulses);
        signal.set(pickup);
        if (pulses.keyphasor()) {
          faults.put(
              "keyphasor-skip",
              () -> signal.set(everySecondTurn(pickup, pulses.rising() ? 0 : PULSE_VOLTS)));
        }
        faults.put(
            pulses.keyphasor() ? "keyphasor-loss" : "wheel-loss",
            () -> signal.set(ahead -> PULSE_NOISE * random.nextGaussian()));
      }
    }
  }

  public Map<String, Runnable> faults() {
    return faults;
  }

  /** An input with nothing on it reads zero. */
  public Sampler.Inputs wiredTo(String device) {
    List<AtomicReference<DoubleUnaryOperator>> wired = new ArrayList<>();
    for (Input input : stand.inputsOf(device)) {
      int number = Terminals.number(input.terminal());
      while (wired.size() <= number) {
        wired.add(new AtomicReference<>(ahead -> 0));
      }
      wired.set(number, Objects.requireNonNull(signals.get(input.channel().name())));
    }
    return (input, ahead) ->
        input < wired.size()
            ? Objects.requireNonNull(wired.get(input).get()).applyAsDouble(ahead)
            : 0;
  }

  private static DoubleUnaryOperator afterDropout(DoubleUnaryOperator sensor) {
    AtomicLong samples = new AtomicLong();
    return ahead ->
        samples.incrementAndGet() <= DROPOUT_SAMPLES ? Double.NaN : sensor.applyAsDouble(ahead);
  }

  private DoubleUnaryOperator gapSensor(Channel.Probe probe, Section settings, double highSpot) {
    double noise = settings.nonNegative("noise", Dimension.LENGTH, 0);
    double runout = settings.nonNegative("runout", Dimension.LENGTH, 0);
    double scratch = settings.nonNegative("scratch", Dimension.LENGTH, 0);
    double gain =
        1e6
            * (1
                + settings.nonNegative("gain_error", Dimension.SHARE, 0)
                    * random.nextDouble(-1, 1));
    double middle = (probe.lowest() + probe.highest()) / 2;
    double rest = middle + (probe.highest() - middle) * random.nextDouble(-0.05, 0.05);
    double angle = plant.trueAngle(probe.angle());
    DoubleUnaryOperator displacement = plant.displacementIn(probe.plane(), angle);
    return ahead -> {
      double cosine = Math.cos(plant.angle() + plant.speed() * ahead - angle - highSpot);
      // The target is off centre and a third as much out of round. A scratch is 16° wide.
      double surface =
          runout * (cosine + (2 * cosine * cosine - 1) / 3) - (cosine < -0.99 ? scratch : 0);
      return probe
          .calibration()
          .signal(
              rest
                  + gain
                      * (displacement.applyAsDouble(ahead)
                          + surface
                          + noise * random.nextGaussian()));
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
