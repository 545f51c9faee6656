package org.spinrig.devices.internal;

import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Stand;

/** Makes the sample source of one profile. Found through {@link java.util.ServiceLoader}. */
public interface SourceKind {
  String profile();

  /** Checks the settings and touches no device. */
  SampleSource create(String name, Section settings, Stand stand);
}
