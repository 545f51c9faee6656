package org.spinrig.steps.internal;

import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.stand.internal.Stand;

/** {@code prompt}: waits for the operator. At a setpoint of zero it first confirms rest. */
public final class PromptStep implements StepKind {
  @Override
  public String name() {
    return "prompt";
  }

  @Override
  public boolean suits(Stand stand) {
    return true;
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    String text =
        value.isText() ? value.text() : value.section().allow("text", "name").get("text").text();
    boolean turning = planner.speed() != 0;
    if (turning) {
      planner.warn(value, "this prompt comes while the rotor turns");
    }
    return new StepKind.Action(
        "ask: " + text,
        0,
        control -> {
          if (!turning) {
            control.comeToRest();
          }
          control.ask(turning ? text + " (THE ROTOR IS TURNING)" : text);
        });
  }
}
