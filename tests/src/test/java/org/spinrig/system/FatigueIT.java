package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.simulation.internal.Simulation;

class FatigueIT {
  private static final Path SEQUENCE = Rig.example("fatigue/overload.yaml");
  private static final Path MODEL = Rig.example("fatigue/model.yaml");
  @TempDir Path folder;

  @Test
  void aSpecimenAsDesignedPassesWithEveryPeakOnRecord() throws IOException {
    JsonNode result =
        Rig.run(folder, "run", SEQUENCE, "--sim", "--sim-speed", "max", "--out", "run", "--json")
            .expect(0)
            .json();
    assertThat(result.get("checks").findValuesAsText("verdict"))
        .containsExactly("pass", "pass", "pass");
    assertThat(result.get("cycles").asDouble()).isCloseTo(411_200, withinPercentage(10));
    assertThat(Files.readAllLines(folder.resolve("run/peaks.csv")))
        .filteredOn(row -> row.contains(",peak,"))
        .hasSizeGreaterThan(result.get("cycles").asInt() / 500 * 9 / 10)
        .filteredOn(row -> Double.parseDouble(row.split(",", -1)[2]) > 66)
        .singleElement()
        .asString()
        .contains(",113.");
    assertThat(Files.readString(folder.resolve("run/rates.csv"))).contains("secant,");
    assertThat(Rig.run(folder, "run", SEQUENCE, "--sim", "--resume", "run").expect(2).err())
        .contains("nothing to resume");
  }

  @Test
  void aWeakerRetardationFailsAndTheFitFindsIt() throws IOException {
    Rig.run(folder, "run", SEQUENCE, "--sim", "--sim-set", "shape_constant=1", "--out", "run")
        .expect(1);
    JsonNode fit = Rig.run(folder, "fit", MODEL, "run", "--json", "--out", "fit").expect(0).json();
    assertThat(fit.at("/parameters/shape_constant/value").asDouble())
        .isCloseTo(1, withinPercentage(10));
    assertThat(fit.at("/suspects/0").asText()).isEqualTo("shape_constant");
    Rig.run(folder, "analyze", "run", "--model", "fit/model.yaml").expect(0);
  }

  @Test
  void measuredSpecimensAreReproduced() throws IOException {
    JsonNode fit =
        Rig.run(
                folder,
                "fit",
                Rig.example("fatigue/virkler.yaml"),
                Outside.data("fatigue/virkler_digitised_cc0.csv"),
                "--cycles-scale",
                "1000",
                "--json")
            .expect(0)
            .json();
    assertThat(fit.get("specimens")).hasSize(68);
    assertThat(fit.get("median_cycles_error").asDouble()).isBetween(1e-6, 0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "fracture,fracture",
    "grip-slip,stroke",
    "load-droop,load error",
    "load-overshoot,load error",
    "gauge-loss,crack gauge",
    "drive-fault,hydraulic",
    "load-cell-open,channel 'load'",
    "stroke-open,channel 'stroke'",
    "interlock-open,interlock"
  })
  void aFaultTripsAndUnloads(String fault, String cause) {
    try (Bench bench = new Bench(SEQUENCE, List.of(), List.of(fault + "@8s"), 1)) {
      bench.run(folder.resolve("run"));
      JudgedRun run = JudgedRun.of(new RunFolder(folder.resolve("run")));
      assertThat(run.exitCode()).as(run.reason()).isEqualTo(3);
      assertThat(run.reason()).contains(cause);
      assertThat(List.copyOf(bench.truth))
          .anyMatch(Simulation.Truth::driven)
          .last()
          .matches(truth -> !truth.driven());
    }
  }

  @Test
  void aKilledTestGoesOnAtTheOperatorsWordWithoutASecondOverload() throws IOException {
    try (Rig first =
        new Rig(folder, "run", SEQUENCE, "--sim", "--sim-speed", "25", "--out", "first")) {
      Path journal = folder.resolve("first/journal.jsonl");
      await()
          .atMost(Rig.PATIENCE)
          .until(
              () ->
                  !first.process.isAlive()
                      || (Files.exists(journal)
                          && Files.readString(journal).contains("\"overloaded\"")));
    }
    try (Rig refused =
        new Rig(folder, "run", SEQUENCE, "--sim", "--resume", "first", "--out", "refused")) {
      refused.awaitOutput("same specimen");
      refused.type("no\n");
      refused.finish().expect(3);
    }
    assertThat(Files.readString(folder.resolve("refused/journal.jsonl")))
        .doesNotContain("\"loading\"");
    JsonNode result =
        Rig.run(
                folder,
                "run",
                SEQUENCE,
                "--sim",
                "--yes",
                "--resume",
                "first",
                "--out",
                "second",
                "--json")
            .expect(0)
            .json();
    assertThat(result.get("cycles").asDouble()).isCloseTo(411_200, withinPercentage(10));
    assertThat(Files.readString(folder.resolve("second/journal.jsonl")))
        .contains("\"continued\"")
        .doesNotContain("\"overloaded\"");
  }

  @Test
  void badPlansAndTablesAreNamed() throws IOException {
    Path yields =
        Rig.sequence(
            folder, "fatigue", "steps:\n  - cycle: {until: 14 mm}\n  - overload: {to: 120 kN}\n");
    assertThat(Rig.run(folder, "check", yields).expect(2).err())
        .contains("test.yaml:5", "net section yields");
    Path rotor = Rig.sequence(folder, "fatigue", "steps:\n  - ramp: {to: 10 rpm, over: 1 s}\n");
    assertThat(Rig.run(folder, "check", rotor).expect(2).err()).contains("test.yaml:4", "ramp");
    Files.writeString(
        folder.resolve("a.csv"), "cycles,crack_mm\n0,5\n9000,5.1\n8000,5.2\n30000,5.3\n");
    assertThat(Rig.run(folder, "fit", MODEL, "a.csv").expect(2).err()).contains("a.csv:4", "fall");
    Files.writeString(
        folder.resolve("b.csv"), "cycles,crack_mm\n0,5 mm\n9000,5.1 mm\n18000,5.2 mm\n");
    assertThat(Rig.run(folder, "fit", MODEL, "b.csv").expect(2).err())
        .contains("b.csv:2", "found '5 mm'");
  }
}
