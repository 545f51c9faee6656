package org.spinrig.devices.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Input;

/** Makes the sample source of one profile. Found through {@link java.util.ServiceLoader}. */
public interface SourceKind {
  String profile();

  /** Checks the settings and touches no device. */
  Instrument create(String name, Section settings, List<Input> inputs);
}
