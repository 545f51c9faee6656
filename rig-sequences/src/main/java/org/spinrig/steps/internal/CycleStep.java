package org.spinrig.steps.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.FrameControl;
import org.spinrig.plan.internal.PlannedCrack;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.stand.internal.Loading;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** {@code cycle}: loads the specimen with a sine wave, until a count or a crack length. */
public final class CycleStep implements StepKind {
  private static final int LEAST_SCANS_A_CYCLE = 40;

  @Override
  public String name() {
    return "cycle";
  }

  @Override
  public boolean suits(Stand stand) {
    return stand.frame().isPresent();
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings =
        value.section().allow("until", "for", "mean", "amplitude", "frequency", "name");
    PlannedCrack crack = planner.crack(value);
    Loading loading = loading(value, crack.model().loading(), planner);
    Value end = settings.oneOf("until", "for");
    boolean relative = end.key().equals("for");
    boolean counted = relative || end.text().matches("(?i).*cycles?\\s*");
    if (end.text().matches("[\\d.eE+ ]+")) {
      throw end.error(
          "write a count such as '"
              + end.text()
              + " cycles'"
              + (relative ? "" : ", or a crack length such as '8.5 mm'"));
    }
    long count =
        counted ? Math.max(1, Math.round(Math.min(4e9, end.positive(Dimension.CYCLES)))) : 0;
    double length = counted ? Double.POSITIVE_INFINITY : end.positive(Dimension.LENGTH);
    double expected = relative ? (double) count : count - crack.cycles();
    if (!counted) {
      expected = crack.growTo(end, loading, length);
    } else if (expected > 0) {
      crack.growFor(end, loading, expected);
    } else {
      throw end.error(
          Figures.fixed(crack.cycles(), 0)
              + " cycles are expected before this step already; 'for' counts from its start");
    }
    return new StepKind.Action(
        "cycle from "
            + Loading.text(loading.valley())
            + " to "
            + Loading.text(loading.peak())
            + " at "
            + Figures.of(loading.frequency(), "Hz")
            + " "
            + end.key()
            + " "
            + end.text()
            + (counted ? "" : ", about " + Figures.rounded(expected, 3) + " cycles"),
        expected / loading.frequency(),
        FrameControl.doing(
            control ->
                control.cycle(
                    loading,
                    !counted ? Long.MAX_VALUE : relative ? control.cyclesAtStart() + count : count,
                    length)));
  }

  private static Loading loading(Value step, Loading design, Planner planner) {
    Section usual =
        Section.ofOption(
            step.place().toString(),
            List.of(
                "mean=" + design.mean() + " N",
                "amplitude=" + design.amplitude() + " N",
                "frequency=" + design.frequency() + " Hz"));
    Section given = usual.overriddenBy(step.section());
    Loading loading =
        Loading.read(given.get("mean"), given.get("amplitude"), given.get("frequency"));
    planner.requireAllowedLoad(step, loading.peak());
    if (loading.amplitude() < planner.stand().frame().orElseThrow().unloaded()) {
      throw given
          .get("amplitude")
          .error(
              "it is under the stand's 'unloaded' level, so its peaks could not be told from"
                  + " noise");
    }
    planner.needRate(given.get("frequency"), LEAST_SCANS_A_CYCLE * loading.frequency());
    return loading;
  }
}
