package org.spinrig.results.internal;

import org.spinrig.checks.internal.Verdict;

/** What {@code rig} tells the script that called it. */
public final class ExitCodes {
  public static final int PASS = 0;
  public static final int FAIL = 1;
  public static final int BAD_INPUT = 2;
  public static final int ENDED_EARLY = 3;
  public static final int INCONCLUSIVE = 4;
  public static final int UNSAFE = 5;

  private ExitCodes() {}

  static int of(Verdict verdict) {
    return switch (verdict) {
      case PASS -> PASS;
      case FAIL -> FAIL;
      case INCONCLUSIVE -> INCONCLUSIVE;
    };
  }
}
