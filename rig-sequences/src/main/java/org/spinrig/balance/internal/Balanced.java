package org.spinrig.balance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spinrig.balancing.internal.Balancer;
import org.spinrig.balancing.internal.Fitting;
import org.spinrig.balancing.internal.Job;
import org.spinrig.balancing.internal.Solution;
import org.spinrig.evidence.internal.StepEvidence;
import org.spinrig.input.internal.InputException;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plan.internal.Window;
import org.spinrig.stand.internal.Channel;

/**
 * A {@code balance} step, solved again from the recording.
 *
 * @param fittings what the operator confirmed, in order
 */
public record Balanced(
    StepEvidence step, Solution solution, List<Fitting> fittings, List<Reading> last) {
  /**
   * Empty if the step's runs give no solution, as when it was cut short before its trials ended.
   */
  public static Optional<Balanced> of(StepEvidence step) {
    BalancePlan plan = BalancePlan.of(step.step()).orElseThrow();
    NavigableMap<Double, Fitting> fittings =
        new TreeMap<>(
            step.run().log().fittings().subMap(step.from(), true, step.times().to(), true));
    fittings.put(Double.NEGATIVE_INFINITY, Procedure.AS_IT_CAME);
    List<Reading> turns = step.rawReadings();
    List<BalancePlan.Stage> stages = new ArrayList<>();
    fittings.forEach(
        (time, fitting) -> {
          List<List<Reading>> dwells =
              step.dwellWindows().stream()
                  .filter(
                      window -> window.settled() && time.equals(fittings.floorKey(window.from())))
                  .map(window -> window.select(turns))
                  .filter(dwell -> !dwell.isEmpty())
                  .toList();
          stages.add(new BalancePlan.Stage(fitting, dwells));
        });
    List<BalancePlan.Stage> whole =
        stages.stream()
            .takeWhile(stage -> stage.dwells().size() == step.step().action().dwells().size())
            .toList();
    if (whole.size() <= plan.trials().size()
        || (step.times().completed() && whole.size() < stages.size())) {
      return Optional.empty();
    }
    List<Reading> roll =
        step.run().log().windows(Window.Kind.RUNOUT).stream()
            .filter(window -> window.from() >= step.from() && window.to() <= step.times().to())
            .flatMap(window -> window.select(turns).stream())
            .toList();
    try {
      Job job =
          plan.job(
              roll,
              whole,
              step.run().layout().probes(),
              Signs.whirlIn(step.run(), whole.get(0).dwells().get(0)));
      return Optional.of(
          new Balanced(
              step,
              Balancer.solve(job),
              fittings.values().stream().skip(1).toList(),
              whole.get(whole.size() - 1).dwells().stream().map(Reading::mean).toList()));
    } catch (InputException noSolution) {
      return Optional.empty();
    }
  }

  /** A probe that shows nothing, not even runout, in the last run: it would pass any grade. */
  public Optional<String> deadProbe() {
    List<Channel.Probe> probes = step.run().layout().probes();
    double rate = step.run().layout().rate();
    return IntStream.range(0, probes.size())
        .filter(
            i ->
                solution.job().points().stream()
                    .anyMatch(point -> point.probe().equals(probes.get(i).name())))
        .filter(
            i ->
                last.stream()
                    .allMatch(
                        mean ->
                            mean.vectors()
                                .orders(i)
                                .allMatch(order -> order.norm() <= 3 * mean.noise(i, rate) + 1e-3)))
        .mapToObj(i -> probes.get(i).name())
        .findFirst();
  }
}
