package org.spinrig.stand.internal;

import java.util.Optional;
import java.util.Set;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Figures;

/** A value that is polled and not sampled, such as a temperature. Outside its range it trips. */
public record SlowChannel(
    String name, Section settings, String unit, double lowest, double highest) {
  static SlowChannel read(Value entry, Set<String> devices) {
    Section settings = entry.section().allow("device", "input", "unit", "range");
    settings.get("device").choice("device", devices);
    String unit = settings.text("unit", "");
    Section range = settings.section("range").allow("from", "to");
    double from =
        range.find("from").map(value -> level(value, unit)).orElse(Double.NEGATIVE_INFINITY);
    double to = range.find("to").map(value -> level(value, unit)).orElse(Double.POSITIVE_INFINITY);
    if (from >= to) {
      throw range.error("'from' must be under 'to'");
    }
    return new SlowChannel(entry.key(), settings, unit, from, to);
  }

  /** The unit is the PLC's and may be anything, so it is compared and not converted. */
  private static double level(Value value, String unit) {
    String text = value.text().strip();
    if (!text.endsWith(unit)) {
      throw value.error("write it in the channel's own unit, as in '5 " + unit + "'");
    }
    return Value.ofText(
            value.place(), value.key(), text.substring(0, text.length() - unit.length()))
        .number();
  }

  /** The cause of a trip, if this value is one. */
  public Optional<String> objection(double value) {
    if (value >= lowest && value <= highest && Double.isFinite(value)) {
      return Optional.empty();
    }
    return Optional.of(
        "slow channel '"
            + name
            + "' "
            + (!Double.isFinite(value)
                ? "is not a number"
                : "reads "
                    + Figures.of(value, unit)
                    + (value < lowest
                        ? ", under " + Figures.of(lowest, unit)
                        : ", over " + Figures.of(highest, unit))));
  }
}
