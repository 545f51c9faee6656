package org.spinrig.washer.internal;

import java.util.Locale;
import java.util.Set;

/** A key of the washer's model file that a fit may move, with the words for it. */
enum Unknown {
  SPRING_STIFFNESS("N/m", "springs", "stiff", "soft"),
  SNUBBER_DAMPING("N*s/m", "snubbers", "stiff", "weak"),
  BASKET_MASS("kg", "basket", "heavy", "light"),
  LIQUID_MASS("kg", "liquid", "over", "short"),
  INERTIA_X("kg*m2", "inertia about x", "high", "low"),
  INERTIA_Y("kg*m2", "inertia about y", "high", "low"),
  HINGE_DAMPING("N*m*s", "hinges", "stiff", "loose"),
  POLAR_INERTIA("kg*m2", "polar inertia", "high", "low"),
  UNBALANCE_HEIGHT("m", "unbalance's height", "high", "low"),
  UNBALANCE_MASS("kg", "unbalance", "heavy", "light");

  static final Set<Unknown> USUAL =
      Set.of(SPRING_STIFFNESS, SNUBBER_DAMPING, BASKET_MASS, LIQUID_MASS);

  /** Always fitted, as a wrong value would be blamed on a sound part. */
  static final Set<Unknown> NUISANCES =
      Set.of(HINGE_DAMPING, POLAR_INERTIA, UNBALANCE_HEIGHT, UNBALANCE_MASS);

  final String unit;
  final String part;
  final String more;
  final String less;

  Unknown(String unit, String part, String more, String less) {
    this.unit = unit;
    this.part = part;
    this.more = more;
    this.less = less;
  }

  static Unknown of(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The design's value, moved by an amount of about one for a gross change. What cannot be negative
   * is reflected at zero.
   */
  double moved(WasherParameters design, double by) {
    double value = design.get(key());
    return switch (this) {
      case SPRING_STIFFNESS, BASKET_MASS, INERTIA_X, INERTIA_Y -> value * Math.exp(by);
      case UNBALANCE_MASS -> Math.max(value, 0.01) * Math.exp(by);
      case SNUBBER_DAMPING -> Math.abs(value + Math.max(value, 10) * by);
      case HINGE_DAMPING -> Math.abs(value + Math.max(value, 2) * by);
      case LIQUID_MASS ->
          Math.abs(
              Math.IEEEremainder(
                  value + design.ringCapacity() / 2 * by, 2 * design.ringCapacity()));
      case POLAR_INERTIA -> value + design.inertiaX() / 2 * by;
      case UNBALANCE_HEIGHT -> value + design.suspensionHeight() / 2 * by;
    };
  }
}
