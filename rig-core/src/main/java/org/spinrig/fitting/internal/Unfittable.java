package org.spinrig.fitting.internal;

/** The data cannot support a fit. The message says why, in a user's words. */
public final class Unfittable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Unfittable(String cause) {
    super(cause);
  }
}
