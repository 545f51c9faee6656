package org.spinrig.plant.internal;

import java.util.Map;
import java.util.function.BooleanSupplier;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.wire.internal.T7Lines;

/** Reads the names that a rig file gives a device's terminals, once its driver has checked them. */
public final class Terminals {
  private Terminals() {}

  public static int number(Value terminal) {
    return Integer.parseInt(terminal.text().replaceAll("\\D", ""));
  }

  /** Whether the T7 line that {@code device} and {@code output} name drives its load. */
  public static BooleanSupplier output(Section wired, Map<String, T7Lines> lines) {
    T7Lines t7 = wired.get("device").lookUp("T7", lines);
    int bit = 1 << number(wired.get("output"));
    return () -> (t7.driven() & bit) != 0;
  }
}
