package org.spinrig.custom;

import java.util.function.Consumer;

/**
 * A step that a sequence calls as {@code custom: {use: NAME, ...}}. List the class in {@code
 * META-INF/services/org.spinrig.custom.CustomStep}.
 */
public interface CustomStep {
  /** What follows {@code use}. */
  String name();

  /**
   * Reads the settings, before anything moves, and gives the step's work. It may be called several
   * times. The work runs on the thread that feeds the watchdogs: it must let time pass only through
   * its {@link StepControl}, or the stand stops itself.
   */
  Consumer<StepControl> plan(StepSettings settings);
}
