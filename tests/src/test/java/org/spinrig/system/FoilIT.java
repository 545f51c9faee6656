package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinrig.evidence.internal.RunEvidence;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.units.internal.Speeds;

/**
 * With {@code -Dspinrig.seeds=20} the two examples run on that many seeds, and print their figures.
 */
class FoilIT {
  private static final Path ACCEPTANCE = Rig.example("foil-rotor/acceptance.yaml");
  private static final Path SEARCH = Rig.example("foil-rotor/whirl-search.yaml");
  private static final String TO_25000 =
      """
      steps:
        - ramp: {to: 14000 rpm, rate: 3000 rpm/s}
        - valve: {set: floating_air, to: off}
        - ramp: {to: 25000 rpm, rate: 5000 rpm/s}
      """;

  @TempDir private Path folder;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("spinrig.seeds", 1));
  }

  /** Also fails if the plant rubbed, ran dry or lost its thrust air. */
  private JsonNode simulate(int code, Path sequence, Object... more) throws IOException {
    Rig.Result result =
        Rig.run(
                folder,
                Stream.concat(
                        Stream.of("run", sequence, "--sim", "--yes", "--json", "--out", "run"),
                        Stream.of(more))
                    .toArray())
            .expect(code);
    assertThat(result.err()).doesNotContain("in the simulation");
    return result.json();
  }

  private double threshold(String change) throws IOException {
    return Rig.run(
            folder, "predict", Rig.example("foil-rotor/model.yaml"), "--set", change, "--json")
        .expect(0)
        .json()
        .get("threshold_rpm")
        .asDouble();
  }

  /**
   * The worst speed error as a share of the setpoint at that moment, in ramps from 3,000 rpm up.
   */
  private double worstTracking() {
    RunEvidence run = new RunEvidence(new RunFolder(folder.resolve("run")));
    return run.stepsOfKind("ramp").stream()
        .flatMap(ramp -> ramp.speeds().stream())
        .filter(point -> point.speed() > 3000 * Speeds.RPM)
        .mapToDouble(point -> Math.abs(point.speed() / run.setpoints().at(point.time()) - 1))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aStableRotorIsAcceptedWithNoFalseWhirl(int seed) throws IOException {
    JsonNode result = simulate(0, ACCEPTANCE, "--sim-seed", seed);
    double tracking = worstTracking();
    System.out.printf(
        "acceptance, seed %d: tracking %.2f %%, top speed %.0f rpm%n",
        seed, 100 * tracking, result.get("max_speed_rpm").asDouble());
    assertThat(result.get("whirl").isNull()).isTrue();
    assertThat(result.at("/expected_whirls/0/onset_rpm").asDouble()).isBetween(14_500.0, 16_000.0);
    assertThat(result.get("max_speed_rpm").asDouble()).isBetween(100_000.0, 1.01 * 100_200);
    assertThat(tracking).isLessThan(0.02);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSearchFindsTheThresholdAndBacksOff(int seed) throws IOException {
    JsonNode whirl = simulate(0, SEARCH, "--sim-seed", seed).get("whirl");
    System.out.printf("search, seed %d: %s%n", seed, whirl);
    assertThat(whirl.get("onset_rpm").asDouble())
        .isCloseTo(threshold("preload=0.06"), withinPercentage(2));
    assertThat(whirl.get("ratio").asDouble()).isCloseTo(0.126, withinPercentage(3));
    assertThat(whirl.get("direction").asText()).isEqualTo("forward");
  }

  @Test
  void theSearchFollowsAnotherBearingAndItsFolderIsJudgedAlikeAgain() throws IOException {
    JsonNode result = simulate(1, SEARCH, "--sim-set", "preload=0.07");
    assertThat(result.at("/whirl/onset_rpm").asDouble())
        .isCloseTo(threshold("preload=0.07"), withinPercentage(2));
    assertThat(result.at("/checks/0/verdict").asText()).isEqualTo("fail");
    assertThat(Rig.run(folder, "analyze", "run", "--json").expect(1).json()).isEqualTo(result);
  }

  @Test
  void aRotorThatWhirlsEarlyTripsAndGetsItsFloatingAirBack() throws IOException {
    JsonNode result =
        simulate(3, ACCEPTANCE, "--sim-set", "preload=0.047", "--sim-set", "speed_switch=0 rpm");
    assertThat(result.get("reason").asText()).startsWith("whirl: ");
    assertThat(result.at("/whirl/onset_rpm").asDouble()).isLessThan(100_000);
  }

  @Test
  void aStagesLimitOnGrowthTrips() throws IOException {
    Path sequence =
        Rig.sequence(
            folder,
            "foil-rotor",
            "steps: [limits: {whirl_doubling: 0.5 s}, ramp: {to: 17000 rpm, rate: 1500 rpm/s}]");
    assertThat(simulate(3, sequence).get("reason").asText()).contains("doubles every");
  }

  @Test
  void theTurbineCanBeRunOpenLoopAndTakenBack() throws IOException {
    Path sequence =
        Rig.sequence(
            folder,
            "foil-rotor",
            """
            steps:
              - valve: {set: turbine, to: 1 bar, over: 2 s}
              - wait_until: {speed: {above: 8000 rpm}, timeout: 10 s}
              - ramp: {to: 11000 rpm, rate: 1500 rpm/s, name: up}
              - hold: {for: 4 s, name: held}
            checks:
              - speed_tracking: {in: up, within: 2 %}
              - speed_tracking: {in: held, within: 1 %}
            """);
    assertThat(simulate(0, sequence).get("max_speed_rpm").asDouble())
        .isCloseTo(11_000, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({
    "runaway@19s, well above what it was asked for",
    "valve-stuck@17s, well above what it was asked for"
  })
  void theShutOffStopsARegulatorThatDoesNotObey(String fault, String cause) throws IOException {
    JsonNode result =
        simulate(
            3,
            Rig.sequence(folder, "foil-rotor", TO_25000 + "  - hold: {for: 10 s}\n"),
            "--sim-fault",
            fault);
    assertThat(result.get("reason").asText()).contains(cause);
    assertThat(result.get("max_speed_rpm").asDouble()).isLessThan(33_000);
  }

  @Test
  void aKeyphasorThatNeverPulsesIsNoSignOfRest() throws IOException {
    JsonNode result =
        simulate(
            3,
            Rig.sequence(
                folder,
                "foil-rotor",
                "steps: [ramp: {to: 3000 rpm, over: 2 s}, stop, prompt: Open the guard]"),
            "--sim-fault",
            "keyphasor-loss@0s");
    assertThat(result.get("safe_state").asText()).contains("MAY STILL BE COASTING");
    assertThat(result.at("/steps/2/outcome").asText()).isEqualTo("not_reached");
  }

  @Test
  void floatingAirReturnsAlthoughTheRegulatorIsSilent() throws IOException {
    Path sequence =
        Rig.sequence(
            folder, "foil-rotor", TO_25000.replace("25000", "16000") + "  - hold: {for: 10 s}\n");
    JsonNode result =
        simulate(
            5,
            sequence,
            "--sim-fault",
            "modbus-silence@18s",
            "--sim-set",
            "speed_switch=0 rpm",
            "--sim-set",
            "friction=0.08 N*m");
    assertThat(result.get("safe_state").asText()).contains("does not answer");

    assertThat(result.get("duration_s").asDouble()).isGreaterThan(35);
  }

  @Test
  void aRampThatFallsShortDoesNotPass() throws IOException {
    Path sequence =
        Rig.sequence(
            folder,
            "foil-rotor",
            "steps: [ramp: {to: 14000 rpm, rate: 3000 rpm/s}]\n"
                + "checks: [amplitude: {in: ramp-1, plane: rotor, below: 30 um}]");
    assertThat(
            simulate(4, sequence, "--sim-set", "stall_torque=0.3 N*m")
                .at("/checks/0/note")
                .asText())
        .contains("the rotor reached");
  }

  @Test
  void aRampToZeroIsNotRest() throws IOException {
    Path sequence =
        Rig.sequence(
            folder,
            "foil-rotor",
            TO_25000 + "  - ramp: {to: 0 rpm, over: 9 s}\n  - valve: {set: thrust_air, to: off}");
    assertThat(Rig.run(folder, "check", sequence).expect(2).err()).contains("put a stop before");
  }

  @Test
  void theSimulatorShowsAnUnbalanceThatRubs() throws IOException {
    Path sequence = Rig.sequence(folder, "foil-rotor", TO_25000 + "  - hold: {for: 10 s}\n");
    assertThat(
            Rig.run(folder, "run", sequence, "--sim", "--sim-fault", "unbalance-jump@19s")
                .expect(3)
                .err())
        .contains("in the simulation, the rotor rubbed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "rig.yaml|32 kHz|12 kHz|must sample at 21667 Hz",
        "rig.yaml|normally: closed, safe: off|normally: open, safe: off|must fail to its safe"
            + " state",
        "rig.yaml|FIO1|FIO0|on this output already",
        "rig.yaml|order: 3|order: 1|turbine air must be shut first",
        "rig.yaml|reads_in: bar|reads_in: bars|did you mean 'bar'?",
        "acceptance.yaml|set: floating_air, to: off|set: thrust_air, to: off|the rotor needs this"
            + " air",
        "acceptance.yaml|set: thrust_air|set: shut_off|a sequence cannot set it",
        "acceptance.yaml|whirl: 10 um|whirl: 30 um|may only tighten",
        "acceptance.yaml|rate: 1500|rate: 9000|acceleration limit",
        "acceptance.yaml|100200|99000|must hold at least"
      })
  void checkRefusesAnUnsafeStandOrPlan(String file, String right, String wrong, String cause)
      throws IOException {
    Rig.copyChanged(folder, "foil-rotor", file, right, wrong);
    assertThat(Rig.run(folder, "check", "acceptance.yaml").expect(2).err())
        .contains(file + ":", cause);
  }

  @Test
  void sensitivityRanksTheParameters() throws IOException {
    JsonNode ranking =
        Rig.run(folder, "predict", Rig.example("foil-rotor/model.yaml"), "--sensitivity", "--json")
            .expect(0)
            .json()
            .get("sensitivity");
    assertThat(
            ranking
                .valueStream()
                .map(row -> -Math.abs(row.get("threshold_percent_per_percent").asDouble())))
        .hasSize(9)
        .isSorted();
    JsonNode preload =
        ranking
            .valueStream()
            .filter(row -> row.get("key").asText().equals("preload"))
            .findFirst()
            .orElseThrow();
    assertThat(preload.get("threshold_percent_per_percent").asDouble())
        .isCloseTo(Math.log(123.8 / 109.5) / Math.log(7 / 6.0), withinPercentage(5));
  }
}
