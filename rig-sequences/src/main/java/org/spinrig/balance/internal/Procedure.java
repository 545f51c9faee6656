package org.spinrig.balance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinrig.balancing.internal.Balancer;
import org.spinrig.balancing.internal.CorrectionPlane;
import org.spinrig.balancing.internal.Fitting;
import org.spinrig.balancing.internal.Run;
import org.spinrig.balancing.internal.Solution;
import org.spinrig.balancing.internal.Tolerance;
import org.spinrig.balancing.internal.Weight;
import org.spinrig.input.internal.InputException;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.Settling;
import org.spinrig.plan.internal.Window;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** The runs and prompts of a {@code balance} step. */
record Procedure(BalancePlan plan, List<Double> speeds, double slowRoll, double rate, int trims)
    implements Consumer<RotorControl> {
  static final Fitting AS_IT_CAME = new Fitting(Run.Role.FIRST, List.of(), List.of());
  private static final int ROLL_TURNS = 8;
  private static final double SETTLE_SHARE = 0.005;

  /** In multiples of the scatter. A weaker trial gives weights that could be dangerous guesses. */
  private static final double WEAKEST_TRIAL = 4;

  @Override
  public void accept(RotorControl control) {
    control.comeToRest();
    List<Reading> roll = Double.isNaN(slowRoll) ? List.of() : roll(control);
    List<BalancePlan.Stage> stages = new ArrayList<>(List.of(run(control, AS_IT_CAME)));
    List<Weight> trialsOn = List.of();
    for (Weight trial : plan.trials()) {
      Fitting fitting =
          new Fitting(Run.Role.TRIAL, plan.leftOn() ? List.of() : trialsOn, List.of(trial));
      trialsOn =
          plan.leftOn()
              ? Stream.concat(trialsOn.stream(), Stream.of(trial)).toList()
              : List.of(trial);
      control.fit(
          removal(fitting.off())
              + "Trial weight in plane "
              + trial.plane()
              + ": "
              + planeOf(trial).instruction(List.of(trial))
              + ".",
          fitting);
      stages.add(run(control, fitting));
    }
    for (int round = 0; round <= trims; round++) {
      Solution solution = solve(control, roll, stages, trialsOn);
      boolean needed =
          solution.tolerance().filter(Tolerance::isMet).isEmpty()
              && solution.corrections().stream()
                  .anyMatch(each -> each.vector().norm() > each.uncertainty());
      if (!needed && trialsOn.isEmpty()) {
        return;
      }
      List<Weight> off = plan.leftOn() && needed ? List.of() : trialsOn;
      Fitting fitting = new Fitting(Run.Role.CORRECTED, off, needed ? pieces(solution) : List.of());
      control.fit(
          solution.warnings().stream()
                  .map(warning -> "WARNING: " + warning + " ")
                  .collect(Collectors.joining())
              + removal(off)
              + (off.isEmpty() && !trialsOn.isEmpty() ? "Leave the trial weights on. " : "")
              + correction(fitting.on()),
          fitting);
      trialsOn = List.of();
      stages.add(run(control, fitting));
    }
  }

  private List<Reading> roll(RotorControl control) {
    control.ramp(slowRoll, Math.max(2, slowRoll / rate));
    control.pause(1);
    Window window = Settling.runout(control, ROLL_TURNS, slowRoll);
    control.mark(window);
    return window.select(control.readingsSince(window.from() - 1));
  }

  private BalancePlan.Stage run(RotorControl control, Fitting fitting) {
    List<List<Reading>> dwells = new ArrayList<>();
    for (double speed : speeds) {
      control.ramp(speed, Math.abs(speed - control.setpoint()) / rate);
      Window window = Settling.dwell(control, SETTLE_SHARE, Math.max(60, 20 * Speeds.TURN / speed));
      control.mark(window);
      List<Reading> turns = window.select(control.readingsSince(window.from() - 1));
      if (!window.settled() || turns.isEmpty()) {
        throw control.abort(
            "the 1X did not settle at "
                + Speeds.text(speed)
                + ", so it may not be unbalance; look for a loose part or a rub"
                + stillOn(fitting.next() == Run.Role.TRIAL));
      }
      dwells.add(turns);
    }
    control.comeToRest();
    return new BalancePlan.Stage(fitting, dwells);
  }

  /** On another thread, as the stand must be watched meanwhile. */
  private Solution solve(
      RotorControl control,
      List<Reading> roll,
      List<BalancePlan.Stage> stages,
      List<Weight> trialsOn) {
    List<Channel.Probe> probes = control.layout().probes();

    try {
      Solution solution =
          control.compute(() -> Balancer.solve(plan.job(roll, stages, probes, Double.NaN)));
      if (solution.weakestTrial() < WEAKEST_TRIAL) {
        throw control.abort(
            "a trial weight changed the vibration too little to tell from its scatter; check that"
                + " it was fitted, or use a heavier one"
                + stillOn(!trialsOn.isEmpty()));
      }
      return solution;
    } catch (InputException noSolution) {
      throw control.abort(noSolution.getMessage() + stillOn(!trialsOn.isEmpty()));
    }
  }

  /** Rounded as the prompt shows them, so that the record holds what was asked for. */
  private static List<Weight> pieces(Solution solution) {
    return solution.corrections().stream()
        .flatMap(each -> each.plane().pieces(each.withTrialsOn().orElse(each.vector())).stream())
        .map(
            piece ->
                new Weight(
                    piece.plane(),
                    Double.parseDouble(Figures.of(piece.grams())),
                    Math.rint(10 * piece.degrees()) / 10,
                    piece.radius(),
                    piece.hole()))
        .filter(piece -> piece.grams() != 0)
        .toList();
  }

  private String correction(List<Weight> pieces) {
    return pieces.isEmpty()
        ? "No correction is needed."
        : pieces.stream()
            .map(this::planeOf)
            .distinct()
            .map(
                plane ->
                    "Correction in plane "
                        + plane.name()
                        + ": "
                        + plane.instruction(
                            pieces.stream()
                                .filter(piece -> piece.plane().equals(plane.name()))
                                .toList())
                        + ".")
            .collect(Collectors.joining(" "));
  }

  private CorrectionPlane planeOf(Weight weight) {
    return plan.planes().stream()
        .filter(plane -> plane.name().equals(weight.plane()))
        .findFirst()
        .orElseThrow();
  }

  private static String removal(List<Weight> off) {
    return off.stream()
        .map(weight -> "Take the trial weight out of plane " + weight.plane() + ". ")
        .collect(Collectors.joining());
  }

  private static String stillOn(boolean trial) {
    return trial ? ". A TRIAL WEIGHT IS STILL ON THE ROTOR" : "";
  }
}
