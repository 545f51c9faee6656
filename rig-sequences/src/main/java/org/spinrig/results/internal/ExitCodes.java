package org.spinrig.results.internal;

/** What {@code rig} tells the script that called it. */
public final class ExitCodes {
  public static final int PASS = 0;
  public static final int FAIL = 1;
  public static final int BAD_INPUT = 2;
  public static final int ENDED_EARLY = 3;
  public static final int INCONCLUSIVE = 4;
  public static final int UNSAFE = 5;

  private ExitCodes() {}
}
