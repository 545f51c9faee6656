package org.spinrig.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Section;
import org.spinrig.simulation.internal.Scenario;
import picocli.CommandLine.Option;

/** The options of {@code rig run} and {@code rig serve} that concern the simulator. */
final class SimOptions {
  @Option(names = "--sim", description = "Run against simulators of the rig file's devices.")
  private boolean wanted;

  @Option(
      names = "--sim-speed",
      paramLabel = "N|max",
      description = "Times real time (default: max, or 1 with the console).")
  private @Nullable String speed;

  @Option(
      names = "--sim-set",
      paramLabel = "KEY=VALUE",
      description = "Change the simulated machine, and not the prediction.")
  private List<String> changes = new ArrayList<>();

  @Option(names = "--sim-fault", paramLabel = "NAME@TIME", description = "Inject a fault.")
  private List<String> faults = new ArrayList<>();

  @Option(names = "--sim-seed", paramLabel = "N", description = "Seed of the noise (default: 1).")
  private @Nullable Long seed;

  /** Empty for a real stand. A stray option is refused: its user did not mean to move one. */
  Optional<Scenario> scenario(Section setup, boolean watched) {
    if (!wanted && (speed != null || seed != null || !changes.isEmpty() || !faults.isEmpty())) {
      throw Place.of("--sim")
          .error(
              "missing, though another --sim option is given; without it the real stand would run");
    }
    return wanted
        ? Optional.of(
            new Scenario(
                setup,
                Section.ofOption("--sim-set", changes),
                Options.values("--sim-fault", faults),
                Objects.requireNonNullElse(seed, 1L),
                Options.simulationSpeed(
                    "--sim-speed", Objects.requireNonNullElse(speed, watched ? "1" : "max"))))
        : Optional.empty();
  }

  String description() {
    return wanted ? Scenario.describe(Objects.requireNonNullElse(seed, 1L), changes, faults) : "";
  }
}
