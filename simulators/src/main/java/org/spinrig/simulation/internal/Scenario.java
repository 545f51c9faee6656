package org.spinrig.simulation.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;

/**
 * What to simulate, beyond the rig file.
 *
 * @param setup changes to the model that the sequence states
 * @param changes further changes, to the model or to the rig file's {@code simulation} section
 * @param faults each as {@code NAME@TIME}
 * @param speed rig seconds for each real one; may be infinite
 */
public record Scenario(
    Section setup, Section changes, List<Value> faults, long seed, double speed) {
  /** As a run's journal names it, from the words that the user gave. */
  public static String describe(long seed, List<String> changes, List<String> faults) {
    return Stream.of(List.of("seed " + seed), changes, faults)
        .flatMap(List::stream)
        .collect(Collectors.joining(", "));
  }
}
