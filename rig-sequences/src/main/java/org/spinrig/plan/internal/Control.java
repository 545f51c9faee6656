package org.spinrig.plan.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.spinrig.balancing.internal.Fitting;
import org.spinrig.orders.internal.Reading;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Limits;
import org.spinrig.stand.internal.ValveSpec;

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

  /** With the speed loop open, this is the measured speed, from which a ramp would start. */
  double setpoint();

  /** Returns when the setpoint has arrived, or leaves it where it is once {@code until} holds. */
  void ramp(double to, double duration, boolean sine, BooleanSupplier until);

  default void ramp(double to, double duration) {
    ramp(to, duration, false, () -> false);
  }

  void moveValve(ValveSpec valve, double level, double duration);

  void limit(Limits limits);

  /** The sub-synchronous amplitude in µm, or NaN while it cannot be measured. */
  double whirlAmplitude();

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

  /** Confirms rest, asks for weights to be changed, and records them once they have been. */
  void fit(String question, Fitting fitting);

  /** Does slow work on another thread, while the stand is still watched. */
  <T> T compute(Supplier<T> work);

  /** Ends the run with a stop. Throw the result. */
  RuntimeException abort(String cause);
}
