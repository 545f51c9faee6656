package org.spinrig.imported.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;

/**
 * What the user says of a file's channels. Each is named by its heading, its name or its number.
 *
 * @param scales {@code CHANNEL=2.5 mm}: what a value of 1 stands for
 * @param names {@code CHANNEL=NAME}
 */
public record ChannelOptions(
    List<Value> channels,
    Section scales,
    Section names,
    Optional<Value> time,
    OptionalDouble rate) {
  public static final ChannelOptions NONE =
      new ChannelOptions(
          List.of(), Section.empty(), Section.empty(), Optional.empty(), OptionalDouble.empty());
}
