package org.spinrig.models.internal;

import java.util.List;
import org.spinrig.input.internal.Section;

/** Reads one {@code kind} of model file. Found through {@link java.util.ServiceLoader}. */
public interface ModelKind {
  String name();

  List<String> keys();

  Model read(Section parameters);
}
