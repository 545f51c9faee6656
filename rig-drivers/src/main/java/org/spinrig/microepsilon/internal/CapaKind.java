package org.spinrig.microepsilon.internal;

import java.util.List;
import org.spinrig.devices.internal.Instrument;
import org.spinrig.devices.internal.SourceKind;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Input;

/** Devices with {@code profile: capancdt-6200}. */
public final class CapaKind implements SourceKind {
  @Override
  public String profile() {
    return "capancdt-6200";
  }

  @Override
  public Instrument create(String name, Section settings, List<Input> inputs) {
    return new CapaSource(name, settings, inputs);
  }
}
