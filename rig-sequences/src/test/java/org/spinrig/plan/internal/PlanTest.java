package org.spinrig.plan.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinrig.checks.internal.Check;
import org.spinrig.input.internal.InputException;
import org.spinrig.units.internal.Speeds;

class PlanTest {
  private static final Path EXAMPLES =
      Path.of(System.getProperty("spinrig.checkout"), "examples/washer");

  @TempDir private Path folder;

  private Plan plan(String body, String... variables) throws IOException {
    Path file =
        Files.writeString(folder.resolve("s.yaml"), "rig: rig.yaml\nmodel: model.yaml\n" + body);
    return Plan.read(
        file,
        Optional.of(EXAMPLES.resolve("rig.yaml")),
        Optional.of(EXAMPLES.resolve("model.yaml")),
        List.of(variables));
  }

  @Test
  void unrollsRepeatsAndChecksEveryRound() throws IOException {
    Plan plan =
        plan(
            """
            variables: {top: 300 rpm}
            steps:
              - repeat:
                  for: speed
                  in: [100 rpm, $top]
                  steps:
                    - ramp: {to: $speed, rate: 50 rpm/s}
                    - hold: {for: 2 s, name: spin}
              - set: {variables: {top: 10 rpm}}
              - set: {speed: $top}
            checks:
              - amplitude: {in: spin, plane: upper, below: 2 mm}
              - ratio: {in: "spin#2", below: 2}
            """,
            "top=500 rpm");
    assertThat(plan.steps())
        .extracting(Step::name)
        .containsExactly("ramp-1", "spin#1", "ramp-3", "spin#2", "set-5", "set-6");
    assertThat(plan.steps())
        .extracting(step -> Math.round(Speeds.rpm(step.toSpeed())))
        .containsExactly(100L, 100L, 500L, 500L, 500L, 10L);
    assertThat(plan.steps().get(2).action().leastSeconds()).isCloseTo(8, within(1e-9));
    assertThat(Check.allOf(plan)).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "rmap: {to: 5 rpm, over: 1 s}|unknown step 'rmap'; did you mean 'ramp'?",
        "ramp: {to: 5 rpm, ovre: 1 s}|did you mean 'over'?",
        "ramp: {to: 500, over: 1 s}|has no unit",
        "ramp: {to: 500 rmp, over: 1 s}|did you mean 'rpm'?",
        "ramp: {to: 801 rpm, over: 9 s}|above the stand's speed limit of 800 rpm",
        "ramp: {to: -5 rpm, over: 9 s}|must not be negative",
        "ramp: {to: 5 rpm}|exactly one of: over, rate",
        "ramp: {to: $top, over: 1 s}|unknown variable 'top'",
        "sweep: {from: 20 rpm, to: 900 rpm, step: 20 rpm}|above the stand's speed limit",
        "sweep: {from: 20 rpm, to: 30 rpm, step: 20 rpm}|must fit between",
        "set: {speed: 2000 rpm}|above the stand's speed limit",
        "zero: {slow_roll: 30 rpm}|a fifth of the first mode",
        "wait_until: {speed: {above: 5 rpm}}|'timeout' is missing",
        "wait_until: {speed: {above: 900 rpm}, timeout: 1 s}|would trip first",
        "wait_until: {amplitude: {plane: uper, above: 1 mm}, timeout: 1 s}|did you mean 'upper'?",
        "repeat: {times: 10000, steps: [stop, stop]}|at most 10000 steps"
      })
  void refusesAnImpossibleStep(String step, String cause) {
    assertThatThrownBy(() -> plan("steps:\n  - " + step + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("s.yaml:4:")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "amplitude: {in: spn, plane: upper, below: 2 mm}|did you mean 'spin'?",
        "amplitude: {in: spin, channel: uper_x, below: 2 mm}|did you mean 'upper_x'?",
        "amplitude: {in: spin, plane: upper}|needs a limit",
        "amplitude: {in: spin, plane: upper, above: 3 mm, below: 2 mm}|nothing can be both",
        "amplitude: {in: still, plane: upper, below: 2 mm}|at rest",
        "amplitude: {in: up, plane: upper, within: 5 %}|only the steady 1X",
        "damping: {in: up, within: 5 %}|fitted to a sweep",
        "resonance: {in: spin, within: 5 %}|fitted to a sweep",
        "parameter: {in: spin, of: basket_mass, within: 5 %}|is no spin-up",
        "forecast: {in: up, above: 5 rpm}|comes from an approach",
        "resonance: {in: low, mode: 2, within: 5 %}|outside sweep 'low'",
        "resonance: {in: low, mode: 3, within: 5 %}|from 1 to 2",
        "damping: {in: low, below: 12}|under 1",
        "ratio: {in: spin, of: lower, below: 2}|same plane"
      })
  void refusesACheckThatCouldNotBeMeasured(String check, String cause) {
    String steps =
        """
        steps:
          - hold: {for: 1 s, name: still}
          - sweep: {from: 20 rpm, to: 60 rpm, step: 2 rpm, name: low}
          - ramp: {to: 670 rpm, over: 9 s, name: up}
          - hold: {for: 5 s, name: spin}
        checks:
        """;
    assertThatThrownBy(() -> Check.allOf(plan(steps + "  - " + check)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("s.yaml:9:")
        .hasMessageContaining(cause);
  }
}
