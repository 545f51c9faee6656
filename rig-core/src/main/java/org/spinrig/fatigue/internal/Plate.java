package org.spinrig.fatigue.internal;

import java.util.Locale;
import java.util.Optional;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Figures;

/**
 * A cracked plate in tension. A crack's length is that of one edge crack, or half that of a centre
 * crack.
 */
public record Plate(
    Shape shape,
    double width,
    double thickness,
    double yieldStress,
    double modulus,
    double poisson) {

  /** Where the cracks are, and the share of the width up to which the formula for K holds. */
  public enum Shape {
    DOUBLE_EDGE(2, 0.95),
    SINGLE_EDGE(1, 0.6),
    CENTRE(2, 0.95);

    private final int tips;
    private final double range;

    Shape(int tips, double range) {
      this.tips = tips;
      this.range = range;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The stress intensity, in Pa√m. */
  public double intensity(double load, double crack) {
    double x = shape.tips * crack / width;
    double factor =
        switch (shape) {
          case DOUBLE_EDGE ->
              (1.122 + x * (-0.561 + x * (-0.205 + x * (0.471 - 0.190 * x)))) / Math.sqrt(1 - x);
          case SINGLE_EDGE -> 1.122 + x * (-0.231 + x * (10.55 + x * (-21.71 + 30.382 * x)));
          case CENTRE -> 1 / Math.sqrt(Math.cos(Math.PI * x / 2));
        };
    return load / (width * thickness) * Math.sqrt(Math.PI * crack) * factor;
  }

  /** Irwin's plastic zone in plane stress. In plane strain it is a third of this. */
  public double irwinZone(double load, double crack) {
    return Math.pow(intensity(load, crack) / yieldStress, 2) / Math.PI;
  }

  public double longestCrack() {
    return shape.range * width / shape.tips;
  }

  public double netStress(double load, double crack) {
    return load / (Math.max(0, width - shape.tips * crack) * thickness);
  }

  /** Why the equations do not hold at this load and crack, if they do not. */
  public Optional<String> objection(double load, double crack) {
    if (!(crack <= longestCrack())) {
      return Optional.of(
          "a crack of "
              + millimetres(crack)
              + " is beyond the range of the formula for K, which ends at "
              + millimetres(longestCrack())
              + " for this "
              + shape.word()
              + " plate");
    }
    if (netStress(load, crack) > yieldStress) {
      return Optional.of(
          "the net section yields: "
              + Figures.of(load / 1e3, "kN")
              + " with a crack of "
              + millimetres(crack)
              + " gives "
              + Figures.of(netStress(load, crack) / 1e6, "MPa")
              + ", above the yield stress of "
              + Figures.of(yieldStress / 1e6, "MPa"));
    }
    return Optional.empty();
  }

  /** Refuses the value that asks for this load and crack. */
  public void require(Value source, double load, double crack) {
    objection(load, crack)
        .ifPresent(
            cause -> {
              throw source.error(cause);
            });
  }

  public static String millimetres(double length) {
    return Figures.of(length * 1e3, "mm");
  }
}
