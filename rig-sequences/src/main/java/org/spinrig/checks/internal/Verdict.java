package org.spinrig.checks.internal;

import java.util.Locale;

/** The outcome of a check, in rising order of weight. */
public enum Verdict {
  PASS,
  INCONCLUSIVE,
  FAIL;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
