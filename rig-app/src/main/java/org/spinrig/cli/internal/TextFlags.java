package org.spinrig.cli.internal;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinrig.csv.internal.TextOptions;
import org.spinrig.input.internal.Place;
import picocli.CommandLine.Option;

/** The options that settle how a text file is read. */
final class TextFlags {
  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark of a text file, where it could be either.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Its character set, such as cp949, if it is not recognised.")
  private @Nullable String encoding;

  TextOptions options() {
    return new TextOptions(
        Optional.ofNullable(encoding).map(TextFlags::charset),
        Optional.ofNullable(decimal)
            .map(
                mark ->
                    Options.value("--decimal", mark)
                            .word("mark", List.of("point", "comma"))
                            .equals("comma")
                        ? ','
                        : '.'));
  }

  private static Charset charset(String name) {
    try {
      // Java's own cp949 is IBM's, and not that of Windows.
      return Charset.forName(name.equalsIgnoreCase("cp949") ? "x-windows-949" : name);
    } catch (IllegalArgumentException e) {
      throw Place.of("--encoding")
          .error(
              "unknown character set '" + name + "'; try utf-8, utf-16le, windows-1252 or cp949");
    }
  }
}
