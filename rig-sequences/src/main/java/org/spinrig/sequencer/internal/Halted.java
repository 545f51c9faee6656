package org.spinrig.sequencer.internal;

/** Unwinds a step once the gate has halted. The gate keeps the cause. */
final class Halted extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
