package org.spinrig.foil.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;

/** A foil-rotor model file in SI units. docs/foil-model.md defines each one. */
public record FoilParameters(
    double rotorMass,
    double diameter,
    double width,
    double leafThickness,
    double preload,
    double supportStiffness,
    double squeezeConstant,
    double ambientPressure,
    double viscosity,
    double massEccentricity) {

  static final int LEAVES = 8;
  static final double GRAVITY = 9.81;
  static final List<String> KEYS =
      List.of(
          "rotor_mass",
          "journal_diameter",
          "bearing_width",
          "leaf_thickness",
          "leaves",
          "preload",
          "support_stiffness",
          "squeeze_constant",
          "ambient_pressure",
          "viscosity",
          "mass_eccentricity");

  private static final double SPEED_OF_SOUND = 345;

  static FoilParameters read(Section file) {
    if (file.integer("leaves", 1, 1000, LEAVES) != LEAVES) {
      throw file.get("leaves").error("the model's film shape holds for " + LEAVES + " leaves only");
    }
    FoilParameters foil =
        new FoilParameters(
            file.get("rotor_mass").positive(Dimension.MASS),
            file.get("journal_diameter").positive(Dimension.LENGTH),
            file.get("bearing_width").positive(Dimension.LENGTH),
            file.get("leaf_thickness").positive(Dimension.LENGTH),
            file.get("preload").positiveNumber(),
            file.get("support_stiffness").positiveNumber(),
            file.get("squeeze_constant").positiveNumber(),
            file.get("ambient_pressure").positive(Dimension.PRESSURE),
            file.get("viscosity").positive(Dimension.VISCOSITY),
            file.get("mass_eccentricity").nonNegative(Dimension.LENGTH));
    if (foil.leafThickness > foil.diameter / 20) {
      throw file.get("leaf_thickness")
          .error("must be under a twentieth of the journal's diameter, for the film to be thin");
    }
    return foil;
  }

  /** ΔR, the unit of gaps. */
  public double clearance() {
    return leafThickness / 2;
  }

  double forceUnit() {
    return ambientPressure * width * diameter;
  }

  /** On each bearing, in force units. */
  double load() {
    return rotorMass * GRAVITY / (2 * forceUnit());
  }

  /** Λ. */
  double bearingNumber(double speed) {
    return 6 * viscosity * speed / (ambientPressure * Math.pow(clearance() / (diameter / 2), 2));
  }

  /** Where the journal's surface reaches the speed of sound. */
  public double sonicSpeed() {
    return SPEED_OF_SOUND / (diameter / 2);
  }

  /** A copy with one parameter, named by its key, multiplied. */
  FoilParameters scaled(String key, double factor) {
    ToDoubleFunction<String> by = name -> name.equals(key) ? factor : 1;
    return new FoilParameters(
        rotorMass * by.applyAsDouble("rotor_mass"),
        diameter * by.applyAsDouble("journal_diameter"),
        width * by.applyAsDouble("bearing_width"),
        leafThickness * by.applyAsDouble("leaf_thickness"),
        preload * by.applyAsDouble("preload"),
        supportStiffness * by.applyAsDouble("support_stiffness"),
        squeezeConstant * by.applyAsDouble("squeeze_constant"),
        ambientPressure * by.applyAsDouble("ambient_pressure"),
        viscosity * by.applyAsDouble("viscosity"),
        massEccentricity);
  }
}
