package org.spinrig.foil.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.ModelKind;

/** Model files of {@code kind: foil-rotor}. */
public final class FoilKind implements ModelKind {
  @Override
  public String name() {
    return "foil-rotor";
  }

  @Override
  public List<String> keys() {
    return FoilParameters.KEYS;
  }

  @Override
  public Model read(Section parameters) {
    return new FoilModel(FoilParameters.read(parameters), parameters::error);
  }
}
