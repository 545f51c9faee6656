package org.spinrig.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinrig.imported.internal.ChannelOptions;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;
import picocli.CommandLine.Option;

/** The options that choose and describe a file's channels. */
final class ChannelFlags {
  @Option(
      names = "--channels",
      paramLabel = "CHANNEL",
      split = ",",
      description = "Only these: by header, by name, or by number from 1.")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--scale",
      paramLabel = "CHANNEL=QUANTITY",
      description = "What a value of 1 stands for, such as '2=125 um'.")
  private List<String> scales = new ArrayList<>();

  @Option(
      names = "--name",
      paramLabel = "CHANNEL=NAME",
      description = "Rename a channel, as in '1=upper_x'.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "CHANNEL",
      description = "The channel that holds the times.")
  private @Nullable String time;

  @Option(names = "--rate", paramLabel = "RATE", description = "The sample rate, such as '5 kHz'.")
  private @Nullable String rate;

  ChannelOptions options() {
    return new ChannelOptions(
        Options.values("--channels", channels),
        Section.ofOption("--scale", scales),
        Section.ofOption("--name", names),
        Options.given("--time", time),
        Options.given("--rate", rate).stream()
            .mapToDouble(value -> value.positive(Dimension.FREQUENCY))
            .findFirst());
  }

  boolean isSilent() {
    return channels.isEmpty()
        && scales.isEmpty()
        && names.isEmpty()
        && time == null
        && rate == null;
  }
}
