package org.spinrig.labjack.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Valve;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.modbus.internal.ModbusLink;
import org.spinrig.stand.internal.ValveSpec;

/**
 * Solenoids on a T7's digital lines. A low line leaves a solenoid unpowered, in its normal state.
 */
public final class T7Outputs {
  private static final List<String> LINES = IntStream.range(0, 8).mapToObj(n -> "FIO" + n).toList();
  private static final int LINE = 2000;

  /** Reading a line's own register would turn it into an input; this one does not. */
  private static final int ALL_LEVELS = 2800;

  private static final int WATCHDOG_ON = 61600;
  private static final int WATCHDOG_SECONDS = 61604;
  private static final int WATCHDOG_REBOOT = 61620;
  private static final int WATCHDOG_SETS_LINES = 61630;
  private static final int WATCHDOG_LEVELS = 61632;
  private static final int WATCHDOG_DIRECTIONS = 61634;
  private static final int WATCHDOG_SPARED = 61636;
  private static final int EVERY_LINE = (1 << 23) - 1;

  private final ModbusLink link;
  private int used;

  public T7Outputs(String name, Section settings) {
    link = ModbusLink.of(name, settings);
  }

  public Valve solenoid(ValveSpec valve) {
    Value output = valve.settings().get("output");
    int line = LINES.indexOf(output.choice("output", LINES));
    if ((used >> line & 1) != 0) {
      throw output.error("another valve is on this output already");
    }
    used |= 1 << line;
    return new Solenoid(line, valve.normallyOpen());
  }

  /** The settings live in flash, so they are written only when they differ. */
  private void arm() {
    Map<Integer, Integer> wanted =
        new TreeMap<>(
            Map.of(
                WATCHDOG_SECONDS,
                1,
                WATCHDOG_REBOOT,
                0,
                WATCHDOG_SETS_LINES,
                1,
                WATCHDOG_LEVELS,
                0,
                WATCHDOG_DIRECTIONS,
                used,
                WATCHDOG_SPARED,
                EVERY_LINE & ~used));
    BooleanSupplier armed =
        () ->
            link.readInt(WATCHDOG_ON) == 1
                && wanted.entrySet().stream()
                    .allMatch(setting -> link.readInt(setting.getKey()) == setting.getValue());
    if (!armed.getAsBoolean()) {
      link.write(WATCHDOG_ON, ModbusLink.words(0));
      wanted.forEach((register, value) -> link.write(register, ModbusLink.words(value)));
      link.write(WATCHDOG_ON, ModbusLink.words(1));
      if (!armed.getAsBoolean()) {
        throw new DeviceException(link.label(), "it did not keep its watchdog settings");
      }
    }
  }

  private final class Solenoid implements Valve {
    private final int line;
    private final boolean normallyOpen;

    Solenoid(int line, boolean normallyOpen) {
      this.line = line;
      this.normallyOpen = normallyOpen;
    }

    @Override
    public String label() {
      return link.label();
    }

    @Override
    public void connect() {
      T7Source.requireT7(link);
    }

    @Override
    public void set(double level) {
      link.write(LINE + line, (level > 0) == normallyOpen ? 0 : 1);
    }

    @Override
    public double read() {
      return ((link.readInt(ALL_LEVELS) >> line & 1) == 0) == normallyOpen ? 1 : 0;
    }

    @Override
    public void armWatchdog() {
      arm();
    }

    @Override
    public void close() {
      link.close();
    }
  }
}
