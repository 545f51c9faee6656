package org.spinrig.steps.internal;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.Settling;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** {@code sweep}: steps the speed, and at each point waits until the 1X vectors stop changing. */
public final class SweepStep implements StepKind {
  private static final int MOST_POINTS = 2000;

  @Override
  public String name() {
    return "sweep";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings =
        value.section().allow("from", "to", "step", "rate", "settle", "timeout", "name");
    settings.get("from").positive(Dimension.SPEED);
    settings.get("to").positive(Dimension.SPEED);
    double from = planner.allowedSpeed(settings.get("from"));
    double to = planner.allowedSpeed(settings.get("to"));
    double step = settings.get("step").positive(Dimension.SPEED);
    double intervals = Math.ceil(Math.abs(to - from) / step - 1e-9);
    if (Math.abs(to - from) < step * (1 - 1e-9) || intervals >= MOST_POINTS) {
      throw settings
          .get("step")
          .error("must fit between 'from' and 'to' from 1 to " + MOST_POINTS + " times");
    }
    double[] speeds =
        IntStream.rangeClosed(0, (int) intervals)
            .mapToDouble(i -> i == intervals ? to : from + Math.copySign(i * step, to - from))
            .toArray();
    double rate =
        settings.positive(
            "rate",
            Dimension.ACCELERATION,
            Math.min(planner.stand().limits().acceleration(), Math.max(from, to) / 5));
    planner.requireAllowedRate(settings.find("rate").orElse(value), rate);
    double tolerance = settings.positive("settle", Dimension.SHARE, 0.005);
    double slowestTurn = Speeds.TURN / Math.min(from, to);
    double timeout = settings.positive("timeout", Dimension.TIME, Math.max(60, 20 * slowestTurn));
    if (timeout < 4 * Math.max(Settling.LEAST_BLOCK_SECONDS, slowestTurn)) {
      throw settings
          .get("timeout")
          .error(
              "a point needs at least "
                  + Figures.of(4 * Math.max(Settling.LEAST_BLOCK_SECONDS, slowestTurn), "s")
                  + " to show that it has settled");
    }
    double least =
        DoubleStream.of(speeds)
            .map(speed -> 3 * Math.max(Settling.LEAST_BLOCK_SECONDS, Speeds.TURN / speed))
            .sum();
    planner.arriveAt(to);
    return new StepKind.Action(
        "sweep from "
            + Speeds.text(from)
            + " to "
            + Speeds.text(to)
            + ", settling at "
            + speeds.length
            + " speeds",
        least,
        DoubleStream.of(speeds).boxed().toList(),
        RotorControl.doing(
            control -> {
              for (double speed : speeds) {
                control.ramp(speed, Math.abs(speed - control.setpoint()) / rate);
                control.mark(Settling.dwell(control, tolerance, timeout));
              }
            }));
  }
}
