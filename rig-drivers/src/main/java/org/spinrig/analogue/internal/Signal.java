package org.spinrig.analogue.internal;

import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** The voltages or currents that stand for zero and for full scale. */
public record Signal(Value source, Dimension dimension, double from, double to) {
  public static Signal read(Value value) {
    Section ends = value.section().allow("from", "to");
    Dimension dimension =
        ends.get("to").text().strip().matches(".*[aA]") ? Dimension.CURRENT : Dimension.VOLTAGE;
    Signal signal =
        new Signal(
            value,
            dimension,
            ends.get("from").nonNegative(dimension),
            ends.get("to").positive(dimension));
    if (signal.from >= signal.to) {
      throw value.error("'from' must be under 'to', so that a broken wire asks for nothing");
    }
    return signal;
  }

  public void requireWithin(double highest) {
    if (to > highest * (1 + 1e-9)) {
      throw source.error("this output reaches only " + text(highest));
    }
  }

  public double level(double share) {
    return from + share * (to - from);
  }

  /** Zero for any level under {@code from}. */
  public double share(double level) {
    return Math.max(0, (level - from) / (to - from));
  }

  public String describe(double share) {
    return share == 0 ? "at or under " + text(from) : "at " + text(level(share));
  }

  private String text(double level) {
    return dimension == Dimension.VOLTAGE ? Figures.of(level, "V") : Figures.of(1e3 * level, "mA");
  }
}
