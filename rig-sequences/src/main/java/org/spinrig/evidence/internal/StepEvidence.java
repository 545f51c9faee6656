package org.spinrig.evidence.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plan.internal.Step;
import org.spinrig.plan.internal.Window;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.resonance.internal.Resonances;
import org.spinrig.resonance.internal.Response;
import org.spinrig.runs.internal.RunLog;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Plane;
import org.spinrig.stand.internal.SpeedPoint;

/** The part of a run that one step covers. */
public record StepEvidence(RunEvidence run, Step step, RunLog.StepTimes times) {
  private static final double BLOCK_SECONDS = 0.25;

  public double from() {
    return times.from();
  }

  public double to() {
    return Math.min(times.to(), run.envelope().duration());
  }

  /** Why nothing measured in this step can be trusted, if that is so. */
  public Optional<String> flaw() {
    if (!times.completed()) {
      return Optional.of("it was cut short");
    }
    if (run.crack().isPresent()) {
      return run.crack().get().flaw();
    }
    if (!run.envelope().isWhole(from(), times.to())) {
      return Optional.of("samples were lost");
    }
    if (run.runoutAt(from())
        .filter(runout -> !run.envelope().isWhole(runout.window().from(), runout.window().to()))
        .isPresent()) {
      return Optional.of("samples were lost during the slow roll");
    }
    long unsettled = dwellWindows().stream().filter(window -> !window.settled()).count();
    return unsettled > 0
        ? Optional.of("the response did not settle at " + unsettled + " of the sweep's speeds")
        : Optional.empty();
  }

  /** Less the runout. */
  public List<Reading> readings() {
    return RunEvidence.inside(run.compensated(), from(), to());
  }

  /** With the runout left in. */
  public List<Reading> rawReadings() {
    return RunEvidence.inside(run.tracked().readings(), from(), to());
  }

  public List<SpeedPoint> speeds() {
    return run.tracked().speeds().stream()
        .filter(point -> point.start() >= from() && point.end() <= to())
        .toList();
  }

  /** One reading for each point of a sweep. */
  public List<Reading> dwells() {
    List<Reading> all = readings();
    return dwellWindows().stream()
        .map(window -> RunEvidence.inside(all, window.from(), window.to()))
        .filter(inside -> !inside.isEmpty())
        .map(Reading::mean)
        .toList();
  }

  /** A sweep's points, or else means over a quarter of a second; the last takes the remainder. */
  public List<Reading> blocks() {
    if (step.kind().equals("sweep")) {
      return dwells();
    }
    List<Reading> all = readings();
    List<Reading> blocks = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < all.size(); i++) {
      double end = all.get(i).end();
      if (i == all.size() - 1
          || (end - all.get(first).start() >= BLOCK_SECONDS
              && all.get(all.size() - 1).end() - end >= BLOCK_SECONDS)) {
        blocks.add(Reading.mean(all.subList(first, i + 1)));
        first = i + 1;
      }
    }
    return blocks;
  }

  public List<Resonance> resonances() {
    List<Channel.Probe> probes = run.layout().probes();
    List<Reading> dwells = dwells();
    return Resonances.inAll(
        IntStream.range(0, probes.size())
            .filter(i -> probes.get(i).hasPhase())
            .mapToObj(i -> Response.of(probes.get(i).name(), dwells, i))
            .toList());
  }

  public Optional<Reading> runout() {
    return run.runoutAt(from()).map(RunEvidence.Runout::vectors);
  }

  /** The largest radius seen at rest, in µm: what noise adds to a peak. */
  public double restNoise(Plane plane) {
    return run.log().gaps().stream()
        .filter(gaps -> gaps.from() <= from())
        .reduce((earlier, later) -> later)
        .map(gaps -> run.envelope().largest(plane, gaps.from(), gaps.to()))
        .orElse(Double.NaN);
  }

  public List<Window> dwellWindows() {
    return run.log().windows(Window.Kind.DWELL).stream()
        .filter(window -> window.from() >= from() && window.to() <= times.to())
        .toList();
  }
}
