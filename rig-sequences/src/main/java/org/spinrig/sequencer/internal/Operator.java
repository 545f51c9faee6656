package org.spinrig.sequencer.internal;

import java.util.concurrent.CompletableFuture;

/** Whoever answers prompts. */
@FunctionalInterface
public interface Operator {
  /** Must not block: the stand is still being watched. False ends the run. */
  CompletableFuture<Boolean> confirm(String question);
}
