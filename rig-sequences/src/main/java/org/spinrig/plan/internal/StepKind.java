package org.spinrig.plan.internal;

import java.util.List;
import java.util.function.Consumer;
import org.spinrig.input.internal.Value;
import org.spinrig.stand.internal.Stand;

/** One word of the sequence language. Found through {@link java.util.ServiceLoader}. */
public interface StepKind {
  String name();

  /** Unless a step says otherwise, it needs a rotor. */
  default boolean suits(Stand stand) {
    return stand.frame().isEmpty();
  }

  /** Checks the settings against the stand and the steps before, and moves the planner on. */
  Action plan(Value settings, Planner planner);

  /** What a step will do, the least time that it takes, and the speeds that it settles at. */
  record Action(
      String description, double leastSeconds, List<Double> dwells, Consumer<Control> perform) {
    public Action(String description, double leastSeconds, Consumer<Control> perform) {
      this(description, leastSeconds, List.of(), perform);
    }
  }
}
