package org.spinrig.units.internal;

import java.util.List;

/** Text that is not a quantity of the wanted kind. */
public final class UnitException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String written;
  private final transient List<String> accepted;

  UnitException(String cause, String written, List<String> accepted) {
    super(cause);
    this.written = written;
    this.accepted = accepted;
  }

  public String written() {
    return written;
  }

  /** The units that would do; empty when the unit was not the trouble. */
  public List<String> accepted() {
    return accepted;
  }
}
