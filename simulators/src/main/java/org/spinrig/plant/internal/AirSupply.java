package org.spinrig.plant.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Pneumatics;
import org.spinrig.stand.internal.ValveSpec;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;
import org.spinrig.wire.internal.AirRegulator;
import org.spinrig.wire.internal.T7Lines;

/**
 * The air that reaches a foil rotor's turbine and bearings, through its solenoids and regulator.
 */
public final class AirSupply {
  static final List<String> KEYS = List.of("valve_lag", "speed_switch");

  private static final double SUPPLY = 7e5;
  private static final double FILM_LAG = 0.1;

  private final Pneumatics air;
  private final AirRegulator regulator;
  private final double lag;
  private final double switchSpeed;
  private final Map<String, BooleanSupplier> powered = new HashMap<>();
  private final List<ValveSpec> floatingValves;
  private final List<ValveSpec> thrustValves;
  private double stuckAt = Double.NaN;
  private double pressure;
  private double floating;
  private boolean thrust;
  private boolean driven;

  public AirSupply(
      Pneumatics air, Map<String, T7Lines> lines, AirRegulator regulator, Section settings) {
    this.air = air;

    this.regulator = regulator;
    lag = settings.positive("valve_lag", Dimension.TIME, 0.08);
    switchSpeed = settings.nonNegative("speed_switch", Dimension.SPEED, 9000 * Speeds.RPM);
    air.valves().stream()
        .filter(ValveSpec::isSolenoid)
        .forEach(valve -> powered.put(valve.name(), Terminals.output(valve.settings(), lines)));
    floatingValves = air.valves().stream().filter(valve -> valve.below().isPresent()).toList();
    thrustValves = air.valves().stream().filter(ValveSpec::isAlwaysNeeded).toList();
  }

  void advance(double step, double speed) {
    Predicate<ValveSpec> open =
        valve ->
            powered.getOrDefault(valve.name(), () -> false).getAsBoolean() != valve.normallyOpen();
    double wanted =
        open.test(air.shutOff())
            ? Math.min(SUPPLY, Double.isNaN(stuckAt) ? regulator.setpoint() : stuckAt)
            : 0;
    driven = wanted > 0;
    pressure += (wanted - pressure) * -Math.expm1(-step / lag);
    regulator.measure(pressure);
    // The speed switch is wired across the floating-air solenoid, and needs no controller.
    boolean floated = floatingValves.stream().anyMatch(open) || (speed > 0 && speed < switchSpeed);
    floating += ((floated ? 1 : 0) - floating) * -Math.expm1(-step / FILM_LAG);
    thrust = thrustValves.stream().allMatch(open);
  }

  /** As a share of the supply. */
  double turbine() {
    return pressure / SUPPLY;
  }

  /** How fully the floating film is pressurised, from 0 to 1. */
  double floating() {
    return floating;
  }

  boolean hasThrust() {
    return thrust;
  }

  boolean isDriven() {
    return driven;
  }

  Map<String, Runnable> faults() {
    return Map.of(
        "runaway",
        () -> stuckAt = SUPPLY,
        "valve-stuck",
        () -> stuckAt = pressure,
        "drive-trip",
        regulator::trip);
  }
}
