package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.results.internal.ResultJson;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.runs.internal.RunLog;
import org.spinrig.sequencer.internal.Sequencer;
import org.spinrig.simulation.internal.Simulation;
import org.spinrig.stand.internal.SpeedPoint;
import org.spinrig.units.internal.Speeds;

/**
 * Faults at random, judged by the plant's truth. {@code -Dspinrig.campaign=1000} runs that many,
 * and prints a tally.
 */
@Isolated
class CampaignIT {
  private static final int RUNS = Integer.getInteger("spinrig.campaign", 32);
  private static final long SEED = Long.getLong("spinrig.campaign.seed", 1);

  /** Many runs spend their time waiting for a time-out. */
  private static final int AT_ONCE = 6;

  private final Map<String, Long> tally = Collections.synchronizedMap(new TreeMap<>());
  private final List<String> failures = new CopyOnWriteArrayList<>();

  @Test
  void theRotorEndsUndrivenNoPassIsFalseAndLostSamplesAreCountedExactly(@TempDir Path folder)
      throws InterruptedException {
    ExecutorService workers = Executors.newFixedThreadPool(AT_ONCE);
    workers.invokeAll(
        IntStream.range(0, RUNS)
            .mapToObj(number -> Executors.callable(() -> attempt(Trial.of(number, SEED), folder)))
            .toList());
    workers.shutdown();
    tally.forEach((what, count) -> System.out.printf("%8d  %s%n", count, what));
    assertThat(failures).isEmpty();
    assertThat(tally)
        .containsEntry("runs judged", (long) RUNS)
        .containsKeys("washer: pass, exit 0", "foil-rotor: pass, exit 0", "scans lost");
  }

  @ParameterizedTest
  @ValueSource(ints = {328, 336, 778, 988})
  void aDeadWheelIsNotTakenForRest(int trial, @TempDir Path folder) {
    attempt(Trial.of(trial, 1), folder);
    assertThat(failures).isEmpty();
  }

  private void attempt(Trial trial, Path parent) {
    try {
      Path folder = Files.createDirectory(parent.resolve("trial-" + trial.number()));
      try (Bench bench =
          new Bench(
              Rig.sequence(folder, trial.kind().stand(), trial.kind().sequence()),
              trial.changes(),
              trial.faults(),
              trial.number())) {
        judge(trial, bench, folder.resolve("run"));
      }
      Files.delete(folder.resolve("run/recording.tdms"));
      count("runs judged", 1);
    } catch (IOException | RuntimeException | AssertionError e) {
      failures.add(trial + ": " + e);
      System.out.println("FAILED " + trial + ": " + e);
    }
  }

  private void judge(Trial trial, Bench bench, Path folder) {
    Sequencer.Ending ending = bench.run(folder);
    Simulation.Truth atEnd = bench.simulation.truth();
    if (ending.safe()) {
      assertThat(atEnd.driven()).as("driven, though confirmed safe").isFalse();
      assertThat(atEnd.speed() == 0 || ending.how().contains("MAY STILL BE COASTING"))
          .as("turning at %s, though: %s", atEnd, ending.how())
          .isTrue();
    }
    bench.simulation.pacer().realTime(true);
    await().atMost(Duration.ofSeconds(30)).until(() -> !bench.simulation.truth().driven());
    bench.close();

    JudgedRun run = JudgedRun.of(new RunFolder(folder));
    if (ending.refused()) {
      // A device that fails before the start is "not ready", and then nothing may have moved.
      assertThat(List.copyOf(bench.truth)).noneMatch(Simulation.Truth::driven);
      count(trial.kind().stand() + ": refused to start", 1);
      return;
    }
    assertThat(run.verdict()).as(run.reason()).isNotIn("error", "interrupted");
    requireExactLosses(bench, run, folder);
    if (run.exitCode() == 0) {
      requireDeserved(trial, bench, run);
    }
    count(trial.kind().stand() + ": " + run.verdict() + ", exit " + run.exitCode(), 1);
    count("runs with " + trial.faults().size() + " faults", 1);
    count("runs with a bad unit", trial.badUnit() ? 1 : 0);
    if (Boolean.getBoolean("spinrig.campaign.verbose")) {
      System.out.println(
          trial + " -> " + run.exitCode() + " " + run.reason() + " | " + ending.how());
    }
  }

  private void requireExactLosses(Bench bench, JudgedRun run, Path folder) {
    int width = run.evidence().layout().width();
    BitSet marked = new BitSet();
    AtomicInteger scan = new AtomicInteger();
    new RunFolder(folder)
        .open(run.log())
        .replay(
            (samples, scans) ->
                IntStream.range(0, scans)
                    .forEach(
                        i -> marked.set(scan.getAndIncrement(), Float.isNaN(samples[i * width]))));
    BitSet dropped = bench.simulation.droppedScans().get(0, scan.get());
    assertThat(marked).as("the scans marked as lost").isEqualTo(dropped);
    assertThat(ResultJson.of(run).at("/samples/lost").asLong())
        .isEqualTo((long) dropped.cardinality() * width);
    assertThat(run.log().scans()).contains((long) scan.get());
    if (!dropped.isEmpty()) {
      count("scans lost", dropped.cardinality());
    }
  }

  private static void requireDeserved(Trial trial, Bench bench, JudgedRun run) {
    RunLog.StepTimes top = run.log().steps().get("top");
    double rate = run.evidence().layout().rate();
    List<Simulation.Truth> truth = bench.between(top.from(), top.to());
    assertThat(trial.badUnit()).as("a bad unit passed").isFalse();
    // A keyphasor is missed after six turns, which the washer makes in 0.9 s.
    assertThat(trial.isSpoiltBefore(top.to() - 1)).as("passed in spite of its fault").isFalse();
    assertThat(
            bench
                .simulation
                .droppedScans()
                .get((int) (top.from() * rate), (int) (top.to() * rate))
                .cardinality())
        .as("scans lost in the hold")
        .isZero();
    // A speed is a mean over whole pulses, so nothing is known of the moment after the last of
    // them.
    double measuredUntil =
        run.evidence().stepsOfKind("hold").get(1).speeds().stream()
            .mapToDouble(SpeedPoint::time)
            .max()
            .orElseThrow();
    assertThat(top.to() - measuredUntil).isLessThan(0.1);
    assertThat(bench.between(top.from(), measuredUntil))
        .isNotEmpty()
        .allSatisfy(
            each ->
                assertThat(Speeds.rpm(each.speed()))
                    .isCloseTo(trial.kind().rpm(), withinPercentage(2)));
    assertThat(
            1e6
                * Math.sqrt(
                    variance(truth, Simulation.Truth::x) + variance(truth, Simulation.Truth::y)))
        .as("the true orbit")
        .isLessThan(trial.kind().micrometres());
  }

  private static double variance(
      List<Simulation.Truth> truth, ToDoubleFunction<Simulation.Truth> axis) {
    double mean = truth.stream().mapToDouble(axis).average().orElseThrow();
    return truth.stream()
        .mapToDouble(axis)
        .map(each -> (each - mean) * (each - mean))
        .average()
        .orElseThrow();
  }

  private void count(String what, long more) {
    tally.merge(what, more, Long::sum);
  }
}
