package org.spinrig.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinrig.checks.internal.Check;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.hardware.internal.Hardware;
import org.spinrig.plan.internal.Plan;

/** A sequence that has passed everything that can be checked without a device. */
record CheckedPlan(Plan plan, List<Check> checks) {
  static CheckedPlan read(Path sequence, @Nullable Path rig, List<String> variables) {
    Plan plan = Plan.read(sequence, Optional.ofNullable(rig), Optional.empty(), variables);
    try (Equipment equipment = Hardware.of(plan.stand())) {
      plan.requireRateSuffices(equipment.source().nominalRate());
    }
    CheckedPlan checked = new CheckedPlan(plan, Check.allOf(plan));
    plan.warnings().forEach(warning -> Terminal.warn("warning: " + warning));
    return checked;
  }
}
