package org.spinrig.plan.internal;

import java.util.List;
import java.util.Optional;
import org.spinrig.orders.internal.Reading;
import org.spinrig.stand.internal.Layout;

/** What a step may do to the stand. Any call that lets time pass ends the step if the run halts. */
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

  double setpoint();

  /** Returns when the setpoint has arrived. */
  void ramp(double to, double duration, boolean sine);

  /** Stops the drive, and returns once the rotor is confirmed at rest. */
  void comeToRest();

  /** Takes each probe's reading at rest as its zero. */
  void measureGaps();

  double measuredSpeed();

  /** Each plane's largest radius in µm since the last call. */
  double[] takeLargestRadii();

  List<Reading> readingsSince(double time);

  Optional<Reading> lastReading();

  /** Records a stretch of time that the analysis should use. */
  void mark(Window window);

  /** Returns once the operator has confirmed. */
  void ask(String question);

  /** Ends the run with a stop. Throw the result. */
  RuntimeException abort(String cause);
}
