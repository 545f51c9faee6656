package org.spinrig.steps.internal;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.spinrig.custom.CustomStep;
import org.spinrig.custom.StepControl;
import org.spinrig.custom.StepSettings;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Planner;
import org.spinrig.plan.internal.RotorControl;
import org.spinrig.plan.internal.StepKind;
import org.spinrig.stand.internal.Limits;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** {@code custom}: a user's own step, from the class path. */
public final class CustomStepKind implements StepKind {
  @Override
  public String name() {
    return "custom";
  }

  @Override
  public StepKind.Action plan(Value value, Planner planner) {
    Value use = value.section().get("use");
    Map<String, CustomStep> known = new TreeMap<>();
    ServiceLoader.load(CustomStep.class).forEach(step -> known.put(step.name(), step));
    planner.arriveAt(Double.NaN);
    String description = "the custom step '" + use.text() + "'";
    // A run folder must open wherever it goes, and judging it runs no step.
    if (planner.isStored()) {
      return new StepKind.Action(description, 0, control -> {});
    }
    if (known.isEmpty()) {
      throw use.error(
          "no custom step is on the class path; run this sequence from the Java program that has '"
              + use.text()
              + "'");
    }
    Settings settings =
        new Settings(value.section(), planner, new TreeSet<>(List.of("use", "name")));
    Consumer<StepControl> work = use.lookUp("custom step", known).plan(settings);
    value.section().allow(settings.read());
    Limits limits = planner.limits();
    return new StepKind.Action(
        description, 0, RotorControl.doing(control -> work.accept(new Limited(control, limits))));
  }

  private record Settings(Section section, Planner planner, Set<String> read)
      implements StepSettings {
    private Value get(String key) {
      read.add(key);
      return section.get(key);
    }

    @Override
    public boolean has(String key) {
      read.add(key);
      return section.has(key);
    }

    @Override
    public double rpm(String key) {
      return Speeds.rpm(planner.allowedSpeed(get(key)));
    }

    @Override
    public double seconds(String key) {
      return get(key).positive(Dimension.TIME);
    }

    @Override
    public int integer(String key, int least, int most) {
      return get(key).integer(least, most);
    }

    @Override
    public String text(String key) {
      return get(key).text();
    }
  }

  private record Limited(RotorControl control, Limits limits) implements StepControl {
    @Override
    public double rpm() {
      return Speeds.rpm(control.measuredSpeed());
    }

    @Override
    public void ramp(double rpm, double seconds) {
      double speed = rpm * Speeds.RPM;
      if (!(speed >= 0
          && speed <= limits.speed()
          && seconds > 0
          && Double.isFinite(seconds)
          && Math.abs(speed - control.setpoint()) / seconds <= limits.acceleration())) {
        throw control.abort(
            "a custom step asked for "
                + Speeds.text(speed)
                + " in "
                + Figures.of(seconds, "s")
                + ", which is beyond the limits");
      }
      control.ramp(speed, seconds);
    }

    @Override
    public void hold(double seconds) {
      control.pause(seconds);
    }

    @Override
    public RuntimeException abort(String cause) {
      return control.abort(cause);
    }
  }
}
