package org.spinrig.washer.internal;

import java.util.List;
import java.util.Map;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** A washer model file in SI units. docs/washer-model.md defines each one. */
public record WasherParameters(
    double suspensionHeight,
    double springRadius,
    double rodAngle,
    double springStiffness,
    double snubberDamping,
    double hingeDamping,
    double basketMass,
    double basketHeight,
    double inertiaX,
    double inertiaY,
    double polarInertia,
    double unbalanceMass,
    double unbalanceRadius,
    double unbalanceHeight,
    double liquidMass,
    double liquidDensity,
    double balancerHeight,
    double ringInnerRadius,
    double ringOuterRadius,
    double ringDepth,
    double waterMass,
    double drainRate,
    double spinSpeed,
    double spinUpTime) {

  static final double GRAVITY = 9.81;

  static final List<String> KEYS =
      List.of(
          "suspension_height",
          "spring_radius",
          "rod_angle",
          "spring_stiffness",
          "snubber_damping",
          "hinge_damping",
          "basket_mass",
          "basket_height",
          "inertia_x",
          "inertia_y",
          "polar_inertia",
          "unbalance_mass",
          "unbalance_radius",
          "unbalance_height",
          "liquid_mass",
          "liquid_density",
          "balancer_height",
          "ring_inner_radius",
          "ring_outer_radius",
          "ring_depth",
          "water_mass",
          "drain_rate",
          "spin_speed",
          "spin_up_time");

  public static WasherParameters read(Section file) {
    WasherParameters washer =
        new WasherParameters(
            file.get("suspension_height").positive(Dimension.LENGTH),
            file.get("spring_radius").positive(Dimension.LENGTH),
            file.get("rod_angle").nonNegative(Dimension.ANGLE),
            file.get("spring_stiffness").positive(Dimension.STIFFNESS),
            file.get("snubber_damping").nonNegative(Dimension.DAMPING),
            file.get("hinge_damping").nonNegative(Dimension.ROTARY_DAMPING),
            file.get("basket_mass").positive(Dimension.MASS),
            file.get("basket_height").quantity(Dimension.LENGTH),
            file.get("inertia_x").positive(Dimension.INERTIA),
            file.get("inertia_y").positive(Dimension.INERTIA),
            file.nonNegative("polar_inertia", Dimension.INERTIA, 0),
            file.get("unbalance_mass").nonNegative(Dimension.MASS),
            file.get("unbalance_radius").nonNegative(Dimension.LENGTH),
            file.get("unbalance_height").quantity(Dimension.LENGTH),
            file.get("liquid_mass").nonNegative(Dimension.MASS),
            file.get("liquid_density").positive(Dimension.DENSITY),
            file.get("balancer_height").quantity(Dimension.LENGTH),
            file.get("ring_inner_radius").positive(Dimension.LENGTH),
            file.get("ring_outer_radius").positive(Dimension.LENGTH),
            file.get("ring_depth").positive(Dimension.LENGTH),
            file.nonNegative("water_mass", Dimension.MASS, 0),
            file.nonNegative("drain_rate", Dimension.MASS_FLOW, 0),
            file.get("spin_speed").positive(Dimension.SPEED),
            file.get("spin_up_time").positive(Dimension.TIME));
    washer.refuseImpossible(file);
    return washer;
  }

  private void refuseImpossible(Section file) {
    if (rodAngle >= Math.toRadians(60)) {
      throw file.get("rod_angle").error("must be under 60 deg; it is measured from the vertical");
    }
    if (ringOuterRadius <= ringInnerRadius) {
      throw file.get("ring_outer_radius").error("must be more than ring_inner_radius");
    }
    if (liquidMass > ringCapacity()) {
      throw file.get("liquid_mass")
          .error("the ring holds only " + Figures.of(ringCapacity(), "kg"));
    }
    if (spinUpTime > 3600) {
      throw file.get("spin_up_time").error("must be at most 1 h");
    }
    Suspension suspension = new Suspension(this, inertiaX, waterMass);
    if (suspension.swingStiffness <= 0) {
      throw file.get("basket_height").error("with its masses this high the basket would topple");
    }
    if (!(suspension.fastestRate() < 1 / WasherMotion.LONGEST_STEP)) {
      throw file.error(
          "the springs or dampers are too stiff for this mass and inertia; check their units");
    }
  }

  double ringCapacity() {
    return liquidDensity
        * Math.PI
        * ringDepth
        * (ringOuterRadius * ringOuterRadius - ringInnerRadius * ringInnerRadius);
  }

  /** Water still in the basket after it has turned for this long. */
  double waterAfter(double seconds) {
    return Math.max(0, waterMass - drainRate * seconds);
  }

  /** Water that never drains is there in the steady state too. */
  double steadyWater() {
    return drainRate > 0 ? 0 : waterMass;
  }

  public WasherParameters withLoad(double unbalance, double liquid) {
    return with(Map.of("unbalance_mass", unbalance, "liquid_mass", liquid));
  }

  /** By its key in the model file. */
  public double get(String key) {
    return values()[KEYS.indexOf(key)];
  }

  WasherParameters with(Map<String, Double> changes) {
    double[] v = values();
    changes.forEach((key, value) -> v[KEYS.indexOf(key)] = value);
    return new WasherParameters(
        v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11], v[12], v[13],
        v[14], v[15], v[16], v[17], v[18], v[19], v[20], v[21], v[22], v[23]);
  }

  /** In the order of {@link #KEYS}. */
  private double[] values() {
    return new double[] {
      suspensionHeight,
      springRadius,
      rodAngle,
      springStiffness,
      snubberDamping,
      hingeDamping,
      basketMass,
      basketHeight,
      inertiaX,
      inertiaY,
      polarInertia,
      unbalanceMass,
      unbalanceRadius,
      unbalanceHeight,
      liquidMass,
      liquidDensity,
      balancerHeight,
      ringInnerRadius,
      ringOuterRadius,
      ringDepth,
      waterMass,
      drainRate,
      spinSpeed,
      spinUpTime
    };
  }
}
