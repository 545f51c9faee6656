package org.spinrig.washer.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.Orbit;
import org.spinrig.models.internal.Prediction;
import org.spinrig.units.internal.Speeds;

/** The washer as the checks see it. */
public final class WasherModel implements Model {
  static final String LOWER = "lower";
  static final String UPPER = "upper";

  private final WasherParameters washer;
  private final LiquidRing liquid;

  public WasherModel(WasherParameters washer) {
    this(washer, new LiquidRing(washer));
  }

  private WasherModel(WasherParameters washer, LiquidRing liquid) {
    this.washer = washer;
    this.liquid = liquid;
  }

  /** A mode with the liquid frozen in place. */
  record Mode(double hertz, double dampingRatio) {}

  public WasherParameters parameters() {
    return washer;
  }

  public double heightOf(String plane) {
    return heightOf(plane, washer);
  }

  static double heightOf(String plane, WasherParameters washer) {
    return plane.equals(UPPER) ? washer.balancerHeight() : 0;
  }

  WasherModel withUnbalance(double mass) {
    return new WasherModel(washer.withLoad(mass, washer.liquidMass()), liquid);
  }

  /** All four modes at rest, rising. */
  List<Mode> modes() {
    List<Mode> modes = new ArrayList<>();
    for (double inertia : new double[] {washer.inertiaX(), washer.inertiaY()}) {
      Suspension plane = new Suspension(washer, inertia, washer.steadyWater());
      for (int mode = 0; mode < 2; mode++) {
        modes.add(new Mode(Speeds.hertz(plane.naturalFrequency(mode)), plane.dampingRatio(mode)));
      }
    }
    modes.sort(Comparator.comparingDouble(Mode::hertz));
    return modes;
  }

  @Override
  public List<String> planes() {
    return List.of(LOWER, UPPER);
  }

  @Override
  public List<Double> modeFrequencies() {
    List<Mode> modes = modes();
    return List.of(
        (modes.get(0).hertz() + modes.get(1).hertz()) / 2,
        (modes.get(2).hertz() + modes.get(3).hertz()) / 2);
  }

  @Override
  public Map<String, Orbit> steady(double speed) {
    SteadyWhirl whirl = new SteadyWhirl(washer, liquid, speed);
    return Map.of(LOWER, whirl.at(0), UPPER, whirl.at(washer.balancerHeight()));
  }

  @Override
  public Map<String, Model.Peak> transientPeaks(
      DoubleUnaryOperator speedAtTime, double from, double to) {
    Map<String, Model.Peak> peaks = new HashMap<>();
    integrate(
        speedAtTime,
        to,
        (time, motion) -> {
          if (time >= from) {
            for (String plane : planes()) {
              peaks.merge(
                  plane,
                  new Model.Peak(radius(motion, plane), time),
                  (a, b) -> b.radius() > a.radius() ? b : a);
            }
          }
        });
    return peaks;
  }

  @Override
  public Prediction predict() {
    return new WasherPrediction(this).prediction();
  }

  double standardSpinUp(double time) {
    return washer.spinSpeed() * Math.sin(Math.PI / 2 * Math.min(1, time / washer.spinUpTime()));
  }

  double radius(WasherMotion motion, String plane) {
    return Math.hypot(motion.x(heightOf(plane), 0), motion.y(heightOf(plane), 0));
  }

  void integrate(
      DoubleUnaryOperator speedAtTime, double until, BiConsumer<Double, WasherMotion> observer) {
    WasherMotion motion = new WasherMotion(washer, liquid);
    double step = WasherMotion.LONGEST_STEP;
    double angle = 0;
    double speed = speedAtTime.applyAsDouble(0);
    for (long n = 1; (n - 1) * step <= until; n++) {
      double next = speedAtTime.applyAsDouble(n * step);
      motion.advance(step, angle, speed, (next - speed) / step);
      angle += (speed + next) / 2 * step;
      speed = next;
      observer.accept(n * step, motion);
    }
  }
}
