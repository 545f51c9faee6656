package org.spinrig.stand.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/**
 * A valve of the rig file. A solenoid's level is 1 for air on and 0 for off; a regulator's is its
 * gauge pressure in Pa.
 *
 * @param safe the level that a stop puts it at, in the turn that {@code order} gives
 * @param below for air that is safe only at low speed: on under this speed, and off above it
 */
public record ValveSpec(
    String name,
    Section settings,
    double safe,
    int order,
    double highest,
    OptionalDouble below,
    boolean normallyOpen) {
  static ValveSpec read(Value entry, Set<String> devices) {
    Section settings =
        entry.section().allow("device", "output", "normally", "highest", "safe", "below", "order");
    settings.get("device").choice("device", devices);
    int order = settings.get("order").integer(1, 1000);
    if (settings.oneOf("output", "highest").key().equals("highest")) {
      settings.allow("device", "highest", "safe", "order");
      return new ValveSpec(
          entry.key(),
          settings,
          settings.get("safe").nonNegative(Dimension.PRESSURE),
          order,
          settings.get("highest").positive(Dimension.PRESSURE),
          OptionalDouble.empty(),
          false);
    }
    boolean open =
        settings
            .find("normally")
            .map(value -> value.word("state", List.of("open", "closed")).equals("open"))
            .orElse(false);
    OptionalDouble below =
        settings.find("below").stream()
            .mapToDouble(value -> value.positive(Dimension.SPEED))
            .findFirst();
    ValveSpec valve =
        new ValveSpec(entry.key(), settings, onOrOff(settings.get("safe")), order, 1, below, open);
    if (below.isPresent() ? valve.safe == 0 || open : open != (valve.safe > 0)) {
      throw settings
          .get("safe")
          .error(
              below.isPresent()
                  ? "a valve with 'below' is 'safe: on' under that speed, and normally closed"
                  : "a valve must fail to its safe state: 'safe: on' goes with 'normally: open',"
                      + " and 'safe: off' with 'normally: closed'");
    }
    return valve;
  }

  public boolean isSolenoid() {
    return settings.has("output");
  }

  /** Air that must be on for as long as the rotor turns. */
  public boolean isAlwaysNeeded() {
    return isSolenoid() && safe > 0 && below.isEmpty();
  }

  /** Reads a level that a sequence asks for. */
  public double level(Value value) {
    if (isSolenoid()) {
      return onOrOff(value);
    }
    double pressure = value.nonNegative(Dimension.PRESSURE);
    if (pressure > highest) {
      throw value.error(
          value.text() + " is above the valve's highest, " + Figures.of(highest / 1e5, "bar"));
    }
    return pressure;
  }

  private static double onOrOff(Value value) {
    return value.word("state", List.of("on", "off")).equals("on") ? 1 : 0;
  }
}
