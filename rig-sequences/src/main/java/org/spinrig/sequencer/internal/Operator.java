package org.spinrig.sequencer.internal;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.spinrig.balancing.internal.Fitting;

/** Whoever answers prompts. */
@FunctionalInterface
public interface Operator {
  /** Must not block: the stand is still being watched. False ends the run. */
  CompletableFuture<Boolean> confirm(String question);

  /** The same, for a question that asks for weights to be changed. */
  default CompletableFuture<Boolean> fit(String question, Fitting fitting) {
    return confirm(question);
  }

  /** This operator, with hands that change the weights of a simulated rotor. */
  default Operator withHands(Consumer<Fitting> hands) {
    Operator voice = this;
    return new Operator() {
      @Override
      public CompletableFuture<Boolean> confirm(String question) {
        return voice.confirm(question);
      }

      @Override
      public CompletableFuture<Boolean> fit(String question, Fitting fitting) {
        hands.accept(fitting);
        return voice.confirm(question);
      }
    };
  }
}
