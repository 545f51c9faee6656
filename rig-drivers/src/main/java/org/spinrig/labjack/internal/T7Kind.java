package org.spinrig.labjack.internal;

import org.spinrig.devices.internal.SampleSource;
import org.spinrig.devices.internal.SourceKind;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Stand;

/** Devices with {@code profile: labjack-t7}. */
public final class T7Kind implements SourceKind {
  @Override
  public String profile() {
    return "labjack-t7";
  }

  @Override
  public SampleSource create(String name, Section settings, Stand stand) {
    return new T7Source(name, settings, stand);
  }
}
