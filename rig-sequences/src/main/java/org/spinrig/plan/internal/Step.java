package org.spinrig.plan.internal;

/**
 * A step of the plan, with the setpoints that it starts and ends at: NaN where only the run will
 * tell.
 */
public record Step(
    String name, String kind, double fromSpeed, double toSpeed, StepKind.Action action) {
  /** Stands for all steps, in a check that names none. */
  public static final Step WHOLE_RUN =
      new Step("the run", "run", Double.NaN, Double.NaN, new StepKind.Action("", 0, control -> {}));
}
