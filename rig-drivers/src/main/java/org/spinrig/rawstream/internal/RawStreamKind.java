package org.spinrig.rawstream.internal;

import java.util.List;
import org.spinrig.devices.internal.Instrument;
import org.spinrig.devices.internal.SourceKind;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Input;

/** Devices with {@code profile: raw-stream}. */
public final class RawStreamKind implements SourceKind {
  @Override
  public String profile() {
    return "raw-stream";
  }

  @Override
  public Instrument create(String name, Section settings, List<Input> inputs) {
    return new RawSource(name, settings, inputs);
  }
}
