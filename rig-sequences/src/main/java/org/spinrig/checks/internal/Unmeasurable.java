package org.spinrig.checks.internal;

/** Makes a check inconclusive, for the reason given. */
final class Unmeasurable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unmeasurable(String reason) {
    super(reason);
  }
}
