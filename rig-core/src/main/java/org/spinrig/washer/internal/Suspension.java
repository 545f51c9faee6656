package org.spinrig.washer.internal;

/** Mass, stiffness and damping in one vertical plane, for the rods' swing and the basket's tilt. */
final class Suspension {
  final double swingMass;
  final double crossMass;
  final double tiltMass;
  final double swingStiffness;
  final double tiltStiffness;
  final double swingDamping;
  final double tiltDamping;

  /** How far the basket leans for each radian that the rods swing. */
  final double lean;

  /** The lever of a spring or a snubber. */
  final double arm;

  private final double rodHeight;

  Suspension(WasherParameters washer, double inertia, double water) {
    rodHeight = washer.suspensionHeight();
    lean = Math.tan(washer.rodAngle()) / washer.springRadius() * rodHeight;
    double[] masses = {washer.basketMass() + water, washer.unbalanceMass(), washer.liquidMass()};
    double[] heights = {washer.basketHeight(), washer.unbalanceHeight(), washer.balancerHeight()};
    double swing = inertia * lean * lean;
    double cross = inertia * lean;
    double tilt = inertia;
    double gravity = 0;
    for (int i = 0; i < masses.length; i++) {
      double reach = rodHeight + heights[i] * lean;
      swing += masses[i] * reach * reach;
      cross += masses[i] * reach * heights[i];
      tilt += masses[i] * heights[i] * heights[i];
      gravity += masses[i] * WasherParameters.GRAVITY * (rodHeight - heights[i] * lean * lean);
    }
    arm = washer.springRadius() * Math.cos(washer.rodAngle());
    swingMass = swing;
    crossMass = cross;
    tiltMass = tilt;
    swingStiffness = gravity;
    tiltStiffness = 2 * washer.springStiffness() * arm * arm;
    swingDamping = washer.hingeDamping();
    tiltDamping = 2 * washer.snubberDamping() * arm * arm;
  }

  /** How far a point at this height moves for each radian that the rods swing. */
  double reach(double height) {
    return rodHeight + height * lean;
  }

  /** The undamped natural frequency of mode 0 or 1, in rad/s. */
  double naturalFrequency(int mode) {
    double a = determinant();
    double b = swingStiffness * tiltMass + tiltStiffness * swingMass;
    double c = swingStiffness * tiltStiffness;
    double root = Math.sqrt(b * b - 4 * a * c);
    return Math.sqrt((mode == 0 ? b - root : b + root) / (2 * a));
  }

  double dampingRatio(int mode) {
    double frequency = naturalFrequency(mode);
    double square = frequency * frequency;
    // Either row of (K - ω²M) gives the shape; the other mode's row cannot vanish.
    double swing = mode == 0 ? tiltStiffness - square * tiltMass : square * crossMass;
    double tilt = mode == 0 ? square * crossMass : swingStiffness - square * swingMass;
    double mass = swingMass * swing * swing + 2 * crossMass * swing * tilt + tiltMass * tilt * tilt;
    return (swingDamping * swing * swing + tiltDamping * tilt * tilt) / (2 * frequency * mass);
  }

  /** A bound on the fastest free motion, in 1/s, which the integration step must resolve. */
  double fastestRate() {
    return naturalFrequency(1)
        + (swingDamping * tiltMass + tiltDamping * swingMass) / determinant();
  }

  private double determinant() {
    return swingMass * tiltMass - crossMass * crossMass;
  }
}
