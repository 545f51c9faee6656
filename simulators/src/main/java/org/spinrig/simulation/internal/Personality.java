package org.spinrig.simulation.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Stand;

/** Which simulator stands for a device. */
final class Personality {
  static final String T7 = "labjack-t7";
  static final String PLC = "opc-ua";
  private static final List<String> OF_PROFILES =
      List.of(
          "abb-acs550",
          "alicat-pc",
          "delta-ms300",
          "load-frame",
          "schneider-atv320",
          "waveshare-ao8");

  private Personality() {}

  static String of(Section device) {
    obstacle(device)
        .ifPresent(
            cause -> {
              throw device.error(cause);
            });
    return device
        .find("simulate_as")
        .map(value -> value.choice("simulator", OF_PROFILES))
        .orElse(device.get("profile").text());
  }

  /** A user's own profile has no simulator, unless it borrows one. */
  static Optional<String> obstacle(Section device) {
    String profile = device.get("profile").text();
    return profile.contains(".") && !device.has("simulate_as")
        ? Optional.of(
            "there is no simulator of "
                + profile
                + "; if a bundled device has the same registers, name it with 'simulate_as'")
        : Optional.empty();
  }

  static List<String> devicesWith(String personality, Stand stand) {
    return stand.devices().entrySet().stream()
        .filter(device -> of(device.getValue()).equals(personality))
        .map(Map.Entry::getKey)
        .toList();
  }
}
