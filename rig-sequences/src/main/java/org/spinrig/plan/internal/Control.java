package org.spinrig.plan.internal;

import java.util.function.Supplier;
import org.spinrig.stand.internal.Layout;

/** What a step may do to any stand. Any call that lets time pass ends the step if the run halts. */
public interface Control {
  Layout layout();

  /** Rig seconds: the count of scans over their rate. */
  double time();

  /** Lets about 10 ms pass. */
  void tick();

  default void pause(double seconds) {
    double end = time() + seconds;
    while (time() < end - 1e-9) {
      tick();
    }
  }

  /** Commands a stop, and returns once the rotor is confirmed at rest, or the specimen unloaded. */
  void comeToRest();

  /** Returns once the operator has confirmed. */
  void ask(String question);

  /** Does slow work on another thread, while the stand is still watched. */
  <T> T compute(Supplier<T> work);

  /** Ends the run with a stop. Throw the result. */
  RuntimeException abort(String cause);
}
