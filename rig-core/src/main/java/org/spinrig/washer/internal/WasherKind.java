package org.spinrig.washer.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.ModelKind;

/** Model files of {@code kind: washer}. */
public final class WasherKind implements ModelKind {
  @Override
  public String name() {
    return "washer";
  }

  @Override
  public List<String> keys() {
    return WasherParameters.KEYS;
  }

  @Override
  public Model read(Section parameters) {
    return new WasherModel(WasherParameters.read(parameters));
  }
}
