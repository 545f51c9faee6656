package org.spinrig.cli.internal;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinrig.imported.internal.SpeedOptions;
import org.spinrig.input.internal.Place;
import org.spinrig.units.internal.Dimension;
import picocli.CommandLine.Option;

/** The options that say where a file's speed comes from. */
final class SpeedFlags {
  @Option(
      names = "--keyphasor",
      paramLabel = "CHANNEL",
      description = "The once-a-turn channel: its header, its name, or its number from 1.")
  private @Nullable String keyphasor;

  @Option(
      names = "--edge",
      paramLabel = "rising|falling",
      description = "Its edge (default: the one that starts a pulse).")
  private @Nullable String edge;

  @Option(names = "--wheel", paramLabel = "CHANNEL", description = "A toothed wheel's channel.")
  private @Nullable String wheel;

  @Option(names = "--teeth", paramLabel = "N", description = "Its pulses in a turn.")
  private @Nullable String teeth;

  @Option(
      names = "--speed",
      paramLabel = "CHANNEL",
      description = "A channel that holds the speed.")
  private @Nullable String speed;

  @Option(
      names = "--near",
      paramLabel = "SPEED",
      description = "Find the speed in the vibration, from about this one.")
  private @Nullable String near;

  SpeedOptions options() {
    if (Stream.of(keyphasor == null ? wheel : keyphasor, speed, near)
            .filter(Objects::nonNull)
            .count()
        > 1) {
      throw Place.of(near != null ? "--near" : "--speed")
          .error("give one source of the speed: pulses, --speed or --near");
    }
    return new SpeedOptions(
        Options.given("--keyphasor", keyphasor),
        Options.given("--edge", edge),
        Options.given("--wheel", wheel),
        Options.given("--teeth", teeth),
        Options.given("--speed", speed),
        Options.given("--near", near).stream()
            .mapToDouble(value -> value.positive(Dimension.SPEED))
            .findFirst());
  }
}
