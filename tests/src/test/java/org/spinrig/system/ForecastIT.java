package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.results.internal.ResultJson;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.simulation.internal.Simulation;
import org.spinrig.units.internal.Speeds;

/**
 * Seeded rotors on forecast.yaml. {@code -Dspinrig.units=30} runs the whole campaign, and prints
 * each rotor.
 */
class ForecastIT {
  private static final int UNITS = Integer.getInteger("spinrig.units", 1);
  private static final Path SEQUENCE = Rig.example("foil-rotor/forecast.yaml");
  @TempDir Path folder;

  @Test
  void theThresholdIsFoundWithoutBeingNeared() {
    long held = IntStream.rangeClosed(1, UNITS).parallel().filter(this::holdsTheTruth).count();
    assertThat((double) held).isGreaterThanOrEqualTo(0.9 * UNITS);
  }

  /**
   * Preloads spread the thresholds from 90,000 to 125,000 rpm, and each rotor's mass is up to 5 %
   * off too.
   */
  private boolean holdsTheTruth(int seed) {
    List<String> changes =
        List.of(
            "preload=" + (0.0465 + 0.024 * (seed - 1) / 29),
            "rotor_mass=" + 2.4 * new SplittableRandom(seed).nextDouble(0.95, 1.05) + " kg");
    double truth =
        ModelFile.read(Rig.example("foil-rotor/model.yaml"))
            .with(Section.ofOption("set", changes))
            .model()
            .whirlThreshold()
            .orElseThrow();
    try (Bench bench = new Bench(SEQUENCE, changes, List.of(), seed)) {
      bench.run(folder.resolve("run" + seed));
      double top =
          List.copyOf(bench.truth).stream()
              .mapToDouble(Simulation.Truth::speed)
              .max()
              .orElseThrow();
      JudgedRun run = JudgedRun.of(new RunFolder(folder.resolve("run" + seed)));
      JsonNode forecast = ResultJson.of(run).get("forecast");
      double rpm = Speeds.rpm(truth);
      boolean held =
          forecast.get("low_rpm").asDouble() <= rpm && forecast.get("high_rpm").asDouble() >= rpm;
      System.out.printf(
          "rotor %d: threshold %.0f, forecast %+.1f %% (%+.1f to %+.1f), top %.1f %%, exit %d%n",
          seed,
          rpm,
          100 * (forecast.get("threshold_rpm").asDouble() / rpm - 1),
          100 * (forecast.get("low_rpm").asDouble() / rpm - 1),
          100 * (forecast.get("high_rpm").asDouble() / rpm - 1),
          100 * top / truth,
          run.exitCode());
      assertThat(top).isLessThan(0.92 * truth);
      assertThat(forecast.get("threshold_rpm").asDouble()).isCloseTo(rpm, withinPercentage(5));
      assertThat(run.exitCode())
          .isIn(rpm < 100_000 ? List.of(1, 4) : rpm < 109_000 ? List.of(0, 4) : List.of(0));
      return held;
    }
  }

  @Test
  void withNoRandomResponseItDoesNotClimbAndDoesNotPass() throws IOException {
    Rig.copyChanged(folder, "foil-rotor", "forecast.yaml", "dwell: 30 s", "dwell: 4 s");
    JsonNode result =
        Rig.run(
                folder,
                "run",
                "forecast.yaml",
                "--sim",
                "--yes",
                "--sim-set",
                "buffeting=0 N",
                "--sim-set",
                "friction=0.1 N*m",
                "--json")
            .expect(4)
            .json();
    assertThat(result.get("max_speed_rpm").asDouble()).isLessThan(61_000);
    assertThat(result.get("forecast").isNull()).isTrue();
  }
}
