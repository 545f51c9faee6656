package org.spinrig.bench.internal;

import java.util.Locale;

/** What the stand is doing. */
public enum State {
  IDLE,
  STARTING,
  RUNNING,
  PROMPT,
  PAUSED,
  STOPPING,
  JUDGING,
  FINISHED,

  /** A stop was not confirmed, and nobody has yet said that the stand is safe. */
  UNSAFE;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether samples should be coming. */
  public boolean isLive() {
    return this == RUNNING || this == PROMPT || this == PAUSED || this == STOPPING;
  }
}
