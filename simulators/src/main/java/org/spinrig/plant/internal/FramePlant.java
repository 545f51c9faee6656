package org.spinrig.plant.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.spinrig.fatigue.internal.FatigueModel;
import org.spinrig.fatigue.internal.Growth;
import org.spinrig.fatigue.internal.GrowthLaw;
import org.spinrig.fatigue.internal.LoadHistory;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Dimension;
import org.spinrig.wire.internal.GenericFrame;

/**
 * A specimen in a load frame. Its crack grows by the model, with scatter, under the loads that it
 * really gets.
 */
public final class FramePlant implements Plant {
  public static final List<String> KEYS =
      List.of("skip", "scatter", "local_scatter", "gauge_noise", "load_noise");

  /** The strength, as a multiple of the yield stress. */
  private static final double STRENGTH = 1.5;

  private static final double GRIP_LENGTH = 0.3;
  private static final double RUNAWAY_SPEED = 0.02;

  /** Local scatter keeps its value over about this much growth. */
  private static final double GRAIN = 0.1e-3;

  private final GrowthLaw law;
  private final GenericFrame frame;
  private final int skip;
  private final double toughness;
  private final double localScatter;
  private final double loadNoise;
  private final SplittableRandom random;
  private final SplittableRandom grains;
  private LoadHistory history = LoadHistory.NONE;
  private Optional<Growth> growth = Optional.empty();
  private volatile double crack;
  private double local = 1;
  private double grainEnd;
  private double load;
  private double highest;
  private double slip;
  private double gain = 1;
  private boolean broken;
  private boolean slipping;
  private volatile boolean gaugeOff;

  public FramePlant(FatigueModel model, GenericFrame frame, Section settings, long seed) {
    this.frame = frame;
    law = model.law();
    crack = model.initialCrack();
    skip = settings.integer("skip", 1, 10_000, 1);
    random = new SplittableRandom(seed).split();
    grains = random.split();
    toughness =
        Math.exp(settings.nonNegative("scatter", Dimension.SHARE, 0) * grains.nextGaussian());
    localScatter = settings.nonNegative("local_scatter", Dimension.SHARE, 0);
    loadNoise = settings.nonNegative("load_noise", Dimension.FORCE, 0);
    double gaugeNoise = settings.nonNegative("gauge_noise", Dimension.LENGTH, 0);
    SplittableRandom gauge = random.split();
    frame.wireGauge(() -> gaugeOff ? 0 : 1e3 * (crack + gaugeNoise * gauge.nextGaussian()));
  }

  /** Puts in a specimen that an earlier run has cracked. Call it before any load. */
  public synchronized void mount(double length, LoadHistory earlier) {
    crack = length;
    history = earlier;
  }

  @Override
  public synchronized void advance(double step) {
    GenericFrame.Output output = frame.advance(step, load / 1e3, skip);
    broken |=
        law.plate().netStress(load, crack) > STRENGTH * law.plate().yieldStress()
            || crack > law.plate().longestCrack();
    load = broken ? 0 : 1e3 * gain * output.demand();
    slip += (broken || slipping) && frame.isLoading() ? RUNAWAY_SPEED * step : 0;
    highest = Math.max(highest, load);
    if (output.cycles() > 0 && !broken) {
      noteLoads(1e3 * gain * output.peak(), 1e3 * gain * output.valley());
      if (crack >= grainEnd) {
        local = Math.exp(localScatter * grains.nextGaussian());
        grainEnd = crack + GRAIN;
      }
      crack = crack + output.cycles() * growth.orElseThrow().rate(crack) * local / toughness;
    }
  }

  private void noteLoads(double peak, double valley) {
    LoadHistory before = history;
    if (history.blocks().isEmpty()
        || history.at(crack).peak() != peak
        || history.at(crack).valley() != valley) {
      history = history.cycling(crack, peak, valley);
    }
    if (highest > 1.01 * peak) {
      history = history.overloaded(crack, highest);
    }
    highest = 0;
    if (growth.isEmpty() || !history.equals(before)) {
      growth = Optional.of(law.under(history));
    }
  }

  @Override
  public double reading(Channel.Transducer sensor) {
    Plate plate = law.plate();
    return sensor.isLoad()
        ? (load + loadNoise * random.nextGaussian()) / 1e3
        : 1e3
            * (slip
                + GRIP_LENGTH
                    / plate.modulus()
                    * (0.9 * plate.netStress(load, 0)
                        + 0.1 * plate.netStress(load, Math.min(crack, plate.longestCrack()))));
  }

  @Override
  public boolean isDriven() {
    return frame.isLoading();
  }

  @Override
  public Map<String, Runnable> faults() {
    return Map.of(
        "fracture", () -> broken = true,
        "grip-slip", () -> slipping = true,
        "load-droop", () -> gain = 0.9,
        "load-overshoot", () -> gain = 1.3,
        "gauge-loss", () -> gaugeOff = true,
        "drive-fault", () -> frame.trip(5),
        "drive-deaf", frame::ignoreCommands);
  }
}
