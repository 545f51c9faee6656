package org.spinrig.microepsilon.internal;

import java.util.List;
import org.spinrig.devices.internal.Instrument;
import org.spinrig.devices.internal.SourceKind;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Input;

/** Devices with {@code profile: optoncdt-1420}. */
public final class OptoKind implements SourceKind {
  @Override
  public String profile() {
    return "optoncdt-1420";
  }

  @Override
  public Instrument create(String name, Section settings, List<Input> inputs) {
    return new OptoSource(name, settings, inputs);
  }
}
