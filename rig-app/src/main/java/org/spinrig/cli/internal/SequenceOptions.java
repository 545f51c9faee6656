package org.spinrig.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinrig.checks.internal.Check;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.hardware.internal.Hardware;
import org.spinrig.plan.internal.Plan;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The sequence that {@code rig run} and {@code rig check} take, so that both read it alike. */
final class SequenceOptions {
  @Parameters(paramLabel = "SEQUENCE", description = "The sequence file.")
  private Path file = Path.of("");

  @Option(names = "--rig", paramLabel = "FILE", description = "Use this rig file instead.")
  private @Nullable Path rig;

  @Option(names = "--var", paramLabel = "NAME=VALUE", description = "Set one of its variables.")
  private List<String> variables = new ArrayList<>();

  /** A sequence that has passed everything that can be checked without a device. */
  record CheckedPlan(Plan plan, List<Check> checks) {}

  Path file() {
    return file;
  }

  CheckedPlan read() {
    return read(file, Optional.ofNullable(rig), variables);
  }

  static CheckedPlan read(Path file, Optional<Path> rig, List<String> variables) {
    Plan plan = Plan.read(file, rig, Optional.empty(), variables);
    try (Equipment equipment = Hardware.of(plan.stand())) {
      plan.requireRateSuffices(equipment.source().nominalRate());
    }
    CheckedPlan checked = new CheckedPlan(plan, Check.allOf(plan));
    plan.warnings().forEach(warning -> Terminal.warn("warning: " + warning));
    return checked;
  }
}
