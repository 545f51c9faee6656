package org.spinrig.stand.internal;

import java.util.List;
import java.util.Optional;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;

/**
 * What counts as whirl on a stand.
 *
 * @param level the sub-synchronous amplitude in µm from which it counts
 * @param expectedWith a valve whose air is known to cause whirl, which then tells nothing of the
 *     rotor
 */
public record WhirlWatch(double level, Optional<String> expectedWith) {
  static Optional<WhirlWatch> read(Section root, List<Channel> channels, Optional<Pneumatics> air) {
    if (!root.has("whirl")) {
      return Optional.empty();
    }
    Section whirl = root.section("whirl").allow("level", "expected_with");
    if (new Layout(channels, 1, 0).pairs().isEmpty()) {
      throw whirl.error("telling forward from backward whirl takes two probes in one plane");
    }
    List<String> solenoids =
        air.stream()
            .flatMap(known -> known.valves().stream())
            .filter(valve -> valve.below().isPresent())
            .map(ValveSpec::name)
            .toList();
    return Optional.of(
        new WhirlWatch(
            whirl.get("level").positive(Dimension.LENGTH) * 1e6,
            whirl.find("expected_with").map(value -> value.choice("low-speed valve", solenoids))));
  }
}
