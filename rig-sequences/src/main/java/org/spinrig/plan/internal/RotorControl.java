package org.spinrig.plan.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.spinrig.balancing.internal.Fitting;
import org.spinrig.capture.internal.Stretch;
import org.spinrig.orders.internal.Reading;
import org.spinrig.stability.internal.Damping;
import org.spinrig.stand.internal.Limits;
import org.spinrig.stand.internal.ValveSpec;

/** What a step may do to a stand with a rotor. */
public interface RotorControl extends Control {
  static Consumer<Control> doing(Consumer<RotorControl> action) {
    return new Doing(action);
  }

  /** A rotor's action, as a step of any stand. The planner has seen to it that the stand suits. */
  record Doing(Consumer<RotorControl> action) implements Consumer<Control> {
    @Override
    public void accept(Control control) {
      action.accept((RotorControl) control);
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

  /** Takes each probe's reading at rest as its zero. */
  void measureGaps();

  double measuredSpeed();

  /** Each plane's largest radius in µm since the last call. */
  double[] takeLargestRadii();

  List<Reading> readingsSince(double time);

  Optional<Reading> lastReading();

  /** Records a stretch of time that the analysis should use. */
  void mark(Window window);

  /** The samples of a window that is still to come. */
  CompletableFuture<Stretch> samples(Window window);

  /** Records a damping, for those who watch. */
  void note(Damping damping);

  /** Confirms rest, asks for weights to be changed, and records them once they have been. */
  void fit(String question, Fitting fitting);
}
