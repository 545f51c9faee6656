package org.spinrig.sequencer.internal;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.spinrig.balancing.internal.Fitting;

/** Whoever answers prompts. */
@FunctionalInterface
public interface Operator {
  /** Must not block: the stand is still being watched. False ends the run. */
  CompletableFuture<Boolean> confirm(String question);

  /** Asks on a thread of its own, so that the answer may take as long as it likes. */
  static Operator blocking(Predicate<String> confirms) {
    return question ->
        CompletableFuture.supplyAsync(
            () -> confirms.test(question),
            work -> {
              Thread thread = new Thread(work, "prompt");
              thread.setDaemon(true);
              thread.start();
            });
  }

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
