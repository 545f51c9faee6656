package org.spinrig.bench.internal;

/** A sound request that the stand cannot take just now. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Refusal(String why) {
    super(why);
  }
}
