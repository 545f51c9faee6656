package org.spinrig.safety.internal;

/**
 * Counts the scans in which limits cannot be watched. Good scans pay them off slowly, so that many
 * short gaps trip as one long one does.
 */
final class Blindness {
  private static final double LONGEST_SECONDS = 0.5;

  /** Ends the cause of the trip. */
  static final String TOO_LONG =
      " for over " + LONGEST_SECONDS + " s, so the limits could not be watched";

  private final double rate;
  private double scans;
  private double untilSaidAgain;

  Blindness(double rate) {
    this.rate = rate;
  }

  void see(int count) {
    scans = Math.max(0, scans - 0.25 * count);
  }

  /**
   * True when it is time to trip, and then every 10 ms: wording that for each scan would stall a
   * fast stream.
   */
  boolean miss() {
    scans++;
    if (!isTooLong() || --untilSaidAgain > 0) {
      return false;
    }
    untilSaidAgain = rate / 100;
    return true;
  }

  boolean isTooLong() {
    return scans > LONGEST_SECONDS * rate;
  }
}
