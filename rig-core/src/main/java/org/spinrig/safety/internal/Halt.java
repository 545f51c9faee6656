package org.spinrig.safety.internal;

/** Why a run ended early. */
public record Halt(Kind kind, String cause) {
  /** A limit or a device, a person, or the controller itself. */
  public enum Kind {
    TRIPPED,
    ABORTED,
    ERROR
  }
}
