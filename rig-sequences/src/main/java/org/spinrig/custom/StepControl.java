package org.spinrig.custom;

/**
 * What a custom step may do. Every trip stays in force. If the run halts, a call ends the step with
 * an unchecked exception, which must not be caught. Only Spinrig implements this.
 */
public interface StepControl {
  /** The measured speed. */
  double rpm();

  /**
   * Moves the setpoint, and returns when it has arrived. A ramp beyond the stand's limits aborts
   * the run.
   */
  void ramp(double rpm, double seconds);

  /** Keeps the setpoint for so much rig time. */
  void hold(double seconds);

  /** Ends the run with a stop. Throw the result. */
  RuntimeException abort(String cause);
}
