package org.spinrig.labjack.internal;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.WatchdogTime;
import org.spinrig.input.internal.Section;
import org.spinrig.modbus.internal.ModbusLink;

/** The T7's watchdog, set to pull the solenoids' lines low and to leave every other line alone. */
record T7Watchdog(OptionalDouble seconds) {
  private static final int ON = 61600;
  private static final int SECONDS = 61604;
  private static final int REBOOT = 61620;
  private static final int SETS_LINES = 61630;
  private static final int LEVELS = 61632;
  private static final int DIRECTIONS = 61634;
  private static final int SPARED = 61636;
  private static final int EVERY_LINE = (1 << 23) - 1;

  static T7Watchdog read(Section settings) {
    OptionalDouble seconds = WatchdogTime.read(settings);
    if (seconds.orElse(1) % 1 != 0) {
      throw settings.get("watchdog").error("a T7 counts it in whole seconds");
    }
    return new T7Watchdog(seconds);
  }

  /** The settings live in flash, so each is written only when it differs. */
  void arm(ModbusLink link, int lines) {
    if (seconds.isEmpty()) {
      return;
    }
    Map<Integer, Integer> differing =
        new TreeMap<>(
            Map.of(
                SECONDS,
                (int) seconds.getAsDouble(),
                REBOOT,
                0,
                SETS_LINES,
                1,
                LEVELS,
                0,
                DIRECTIONS,
                lines,
                SPARED,
                EVERY_LINE & ~lines));
    differing.entrySet().removeIf(setting -> link.readInt(setting.getKey()) == setting.getValue());
    boolean on = link.readInt(ON) == 1;
    if (on && differing.isEmpty()) {
      return;
    }
    if (on) {
      keep(link, ON, 0);
    }
    differing.forEach((register, value) -> keep(link, register, value));
    keep(link, ON, 1);
  }

  private static void keep(ModbusLink link, int register, int value) {
    link.write(register, ModbusLink.words(value));
    if (link.readInt(register) != value) {
      throw new DeviceException(
          link.label(), "it did not keep its watchdog setting in register " + register);
    }
  }
}
