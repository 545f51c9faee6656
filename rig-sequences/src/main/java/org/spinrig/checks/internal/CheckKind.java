package org.spinrig.checks.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.stand.internal.Stand;

/** One kind of check. Found through {@link java.util.ServiceLoader}. */
public interface CheckKind {
  String name();

  /** Unless a check says otherwise, it needs a rotor. */
  default boolean suits(Stand stand) {
    return stand.frame().isEmpty();
  }

  /** Its keys, beside {@code in} and {@code name}. */
  List<String> keys();

  /** True if {@code in} may be left out. */
  default boolean maySpanTheRun() {
    return false;
  }

  /** The checks that a plan calls for without listing them. */
  default List<Check> implied(Plan plan) {
    return List.of();
  }

  /** Refuses settings that could never be measured in this step. */
  Check plan(Section settings, Step step, Plan plan);
}
