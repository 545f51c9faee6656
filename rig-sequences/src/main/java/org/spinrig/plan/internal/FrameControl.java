package org.spinrig.plan.internal;

import java.util.function.Consumer;
import org.spinrig.stand.internal.Loading;

/**
 * What a step may do to a load frame. Cycles count from the start of the test, through any runs
 * that it was resumed from.
 */
public interface FrameControl extends Control {
  static Consumer<Control> doing(Consumer<FrameControl> action) {
    return control -> action.accept((FrameControl) control);
  }

  /** The count at which this step first began, which may have been in an earlier run. */
  long cyclesAtStart();

  /** Cycles until the count or the crack length is reached, and then holds the mean load. */
  void cycle(Loading loading, long untilCycles, double untilCrack);

  /** Goes once from the mean load to a peak, and back. */
  void overload(double mean, double peak, double seconds);
}
