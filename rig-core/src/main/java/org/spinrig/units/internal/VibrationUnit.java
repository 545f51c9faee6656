package org.spinrig.units.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A unit of displacement, velocity or acceleration.
 *
 * @param derivative 0, 1 or 2: how often displacement is differentiated to give it
 * @param si its size in SI
 */
public record VibrationUnit(String name, int derivative, double si) {
  public static final VibrationUnit MICROMETRE = new VibrationUnit("um", 0, 1e-6);
  private static final List<Dimension> KINDS =
      List.of(Dimension.LENGTH, Dimension.VELOCITY, Dimension.LINEAR_ACCELERATION);

  public static Optional<VibrationUnit> named(String name) {
    return IntStream.range(0, KINDS.size())
        .filter(i -> KINDS.get(i).hasUnit(name))
        .mapToObj(
            i ->
                new VibrationUnit(
                    name.replaceAll("[µμ]", "u").toLowerCase(Locale.ROOT),
                    i,
                    KINDS.get(i).parse("1 " + name)))
        .findFirst();
  }

  /**
   * What turns a vector, whose argument is its lag, in this unit into one in another. Each
   * derivative comes 90° earlier.
   */
  public Complex factorTo(VibrationUnit other, double speed) {
    int steps = other.derivative - derivative;
    return new Complex(0, -Math.PI / 2 * steps)
        .exp()
        .multiply(si / other.si * (steps == 0 ? 1 : Math.pow(speed, steps)));
  }
}
