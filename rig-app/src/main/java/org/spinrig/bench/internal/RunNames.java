package org.spinrig.bench.internal;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.runs.internal.RunInfo;

/** Makes a new folder for a run, named for its time, sequence and serial. */
public final class RunNames {
  private static final int LONGEST_PART = 32;

  private RunNames() {}

  /**
   * The folder is made here, so that two stations that share {@code runs} cannot choose the same.
   */
  public static Path reserve(Path runs, Path sequence, RunInfo info) {
    String name =
        LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT))
            + part(String.valueOf(sequence.getFileName()).replaceFirst("\\.ya?ml$", ""))
            + part(info.serial())
            + (info.simulated() ? "-sim" : "");
    try {
      Files.createDirectories(runs);
      for (int n = 1; ; n++) {
        try {
          return Files.createDirectory(within(runs, n == 1 ? name : name + "-" + n));
        } catch (FileAlreadyExistsException e) {
          // The next number may be free.
        }
      }
    } catch (IOException e) {
      throw Place.of(runs).error("cannot make the run folder: " + TextFiles.cause(e));
    }
  }

  private static String part(String text) {
    String plain = text.replaceAll("[^\\p{L}\\p{N}_-]+", "_");
    return plain.isEmpty()
        ? ""
        : "-"
            + plain.substring(
                0,
                plain.offsetByCodePoints(
                    0, Math.min(LONGEST_PART, plain.codePointCount(0, plain.length()))));
  }

  private static Path within(Path runs, String name) {
    try {
      return runs.resolve(name);
    } catch (InvalidPathException lettersUnknownHere) {
      return runs.resolve(name.replaceAll("[^\\w-]", "_"));
    }
  }
}
