package org.spinrig.rotor.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.ModelKind;
import org.spinrig.units.internal.Dimension;

/** Model files of {@code kind: rigid-rotor}. */
public final class RigidRotorKind implements ModelKind {
  @Override
  public String name() {
    return "rigid-rotor";
  }

  @Override
  public List<String> keys() {
    return List.of(
        "rotor_mass",
        "transverse_inertia",
        "polar_inertia",
        "left_bearing",
        "right_bearing",
        "stiffness_x",
        "stiffness_y",
        "bearing_damping",
        "plane_a",
        "plane_b",
        "weight_radius");
  }

  @Override
  public Model read(Section parameters) {
    double left = parameters.get("left_bearing").quantity(Dimension.LENGTH);
    double right = parameters.get("right_bearing").quantity(Dimension.LENGTH);
    if (right <= left) {
      throw parameters
          .get("right_bearing")
          .error("must be more than left_bearing; both count from the centre of mass");
    }
    return new RigidRotor(
        parameters.get("rotor_mass").positive(Dimension.MASS),
        parameters.get("transverse_inertia").positive(Dimension.INERTIA),
        parameters.get("polar_inertia").nonNegative(Dimension.INERTIA),
        left,
        right,
        parameters.get("stiffness_x").positive(Dimension.STIFFNESS),
        parameters.get("stiffness_y").positive(Dimension.STIFFNESS),
        parameters.get("bearing_damping").positive(Dimension.DAMPING),
        parameters.get("plane_a").quantity(Dimension.LENGTH),
        parameters.get("plane_b").quantity(Dimension.LENGTH),
        parameters.get("weight_radius").positive(Dimension.LENGTH));
  }
}
