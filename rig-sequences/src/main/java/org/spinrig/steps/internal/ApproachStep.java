package org.spinrig.steps.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.spinrig.capture.internal.Stretch;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.plan.internal.Window;
import org.spinrig.stability.internal.Damping;
import org.spinrig.stability.internal.DampingCurve;
import org.spinrig.stability.internal.Forecast;
import org.spinrig.stability.internal.RandomResponse;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/**
 * {@code approach}: climbs from dwell to dwell, but only as far as a margin under the forecast
 * whirl threshold allows.
 */
public final class ApproachStep implements StepKind {
  private static final double SETTLE_SECONDS = 1;
  private static final double LEAST_DWELL = 4;
  private static final double LONGEST_DWELL = 60;
  private static final double LEAST_MARGIN = 0.05;
  private static final int MOST_STEPS = 100;

  /** The dwells, in all, that may be spent without climbing by a quarter of a step. */
  private static final int MOST_STALLS = 4;

  @Override
  public String name() {
    return "approach";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Section settings =
        value.section().allow("from", "to", "step", "margin", "dwell", "rate", "name");
    DampingCurve curve =
        planner
            .model()
            .flatMap(DampingCurve::of)
            .orElseThrow(
                () -> value.error("the sequence must name a model that has a whirl threshold"));
    if (planner.stand().whirl().isEmpty() || planner.stand().nominalLayout().pairs().isEmpty()) {
      throw value.error("the rig file needs a pair of probes and a 'whirl' section");
    }
    double from = planner.allowedSpeed(settings.get("from"));
    double to = planner.allowedSpeed(settings.get("to"));
    double margin = settings.positive("margin", Dimension.SHARE, 0.1);
    if (margin < LEAST_MARGIN || margin > 0.5) {
      throw settings.get("margin").error("must be from 5 % to 50 %");
    }
    if (from < curve.lowestSpeed() || from > (1 - margin) * curve.threshold()) {
      throw settings
          .get("from")
          .error(
              "must be from "
                  + Speeds.text(curve.lowestSpeed())
                  + ", where the model begins to hold, to "
                  + Speeds.text((1 - margin) * curve.threshold())
                  + ", the margin under its threshold");
    }
    double step = settings.get("step").positive(Dimension.SPEED);
    if (to <= from) {
      throw settings.get("to").error("must be above 'from'");
    }
    if (step > margin * from || step < (to - from) / MOST_STEPS) {
      throw settings
          .get("step")
          .error(
              "must be from "
                  + Speeds.text((to - from) / MOST_STEPS)
                  + " to "
                  + Speeds.text(margin * from)
                  + ", so that no one step uses up the margin");
    }
    double dwell = settings.positive("dwell", Dimension.TIME, 30);
    if (dwell < LEAST_DWELL || dwell > LONGEST_DWELL) {
      throw settings.get("dwell").error("must be from 4 s to 60 s");
    }
    double rate =
        settings.positive(
            "rate",
            Dimension.ACCELERATION,
            Math.min(planner.stand().limits().acceleration(), step / 2));
    planner.requireAllowedRate(settings.find("rate").orElse(value), rate);
    planner.arriveAt(Double.NaN);
    return new StepKind.Action(
        "approach the whirl threshold from "
            + Speeds.text(from)
            + ", to "
            + Figures.of(100 * margin, "%")
            + " under its forecast or "
            + Speeds.text(to),
        SETTLE_SECONDS + dwell,
        RotorControl.doing(
            new Climb(
                curve,
                from,
                to,
                step,
                margin,
                dwell,
                rate,
                planner.stand().whirl().orElseThrow().level())));
  }

  private record Climb(
      DampingCurve curve,
      double from,
      double to,
      double step,
      double margin,
      double dwell,
      double rate,
      double whirlLevel)
      implements Consumer<RotorControl> {
    @Override
    public void accept(RotorControl control) {
      List<Damping> points = new ArrayList<>();
      double speed = from;
      int stalls = 0;
      while (stalls < MOST_STALLS) {
        moveTo(control, speed);
        measure(control)
            .ifPresent(
                point -> {
                  points.add(point);
                  control.note(point);
                });
        // A dwell that shows nothing earns no climb.
        boolean measured =
            !points.isEmpty() && Math.abs(points.get(points.size() - 1).speed() - speed) < step / 4;
        double allowed = points.isEmpty() ? speed : (1 - margin) * Forecast.of(curve, points).low();
        double next = Math.min(allowed, measured ? Math.min(to, speed + step) : speed);
        stalls += measured && speed >= to ? MOST_STALLS : next - speed < step / 4 ? 1 : 0;
        speed = Math.max(next, curve.lowestSpeed());
      }
      moveTo(control, Math.min(speed, control.setpoint()));
    }

    private void moveTo(RotorControl control, double speed) {
      control.ramp(
          speed, Math.abs(speed - control.setpoint()) / rate, false, () -> requireNoWhirl(control));
    }

    /** Always false, as a ramp's condition. */
    private boolean requireNoWhirl(RotorControl control) {
      if (control.whirlAmplitude() > whirlLevel) {
        throw control.abort(
            "the rotor whirls at "
                + Speeds.text(control.measuredSpeed())
                + ", before any forecast threshold");
      }
      return false;
    }

    private Optional<Damping> measure(RotorControl control) {
      Window window =
          new Window(
              Window.Kind.DWELL,
              control.time() + SETTLE_SECONDS,
              control.time() + SETTLE_SECONDS + dwell,
              true);
      CompletableFuture<Stretch> samples = control.samples(window);
      while (control.time() < window.to()) {
        control.tick();
        requireNoWhirl(control);
      }
      control.mark(window);
      return control.compute(
          () ->
              Optional.ofNullable(samples.completeOnTimeout(null, 10, TimeUnit.SECONDS).join())
                  .flatMap(stretch -> RandomResponse.of(stretch, curve)));
    }
  }
}
