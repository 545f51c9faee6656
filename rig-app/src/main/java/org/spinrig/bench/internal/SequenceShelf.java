package org.spinrig.bench.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.input.internal.YamlFile;
import org.spinrig.runs.internal.RunFolder;

/**
 * The sequences that may be started: those in one folder and the folders under it. Nothing else can
 * be named.
 */
public record SequenceShelf(Path folder) {
  private static final int DEPTH = 3;

  /** {@code file} is relative to the folder, with forward slashes. */
  public record Entry(String file, String name) {}

  public List<Entry> list() {
    return under(folder, DEPTH)
        .map(
            file ->
                new Entry(
                    folder.relativize(file).toString().replace(File.separatorChar, '/'),
                    nameOf(file)))
        .filter(entry -> !entry.name().isEmpty())
        .sorted(Comparator.comparing(Entry::file))
        .toList();
  }

  public Path find(String file) {
    return folder.resolve(
        Value.ofText(Place.of("sequence"), "", file)
            .choice("sequence", list().stream().map(Entry::file).toList()));
  }

  /** Links are not followed, and the copies in run folders are no sequences of ours. */
  private static Stream<Path> under(Path folder, int depth) {
    return depth == 0 || Files.exists(new RunFolder(folder).journal())
        ? Stream.empty()
        : Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
            .filter(name -> !name.startsWith(".") && !name.equals("runs"))
            .map(folder::resolve)
            .flatMap(
                path ->
                    Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                        ? under(path, depth - 1)
                        : Stream.of(path)
                            .filter(
                                file ->
                                    file.toString().matches("(?is).*\\.ya?ml")
                                        && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)));
  }

  /**
   * Empty for a file of another kind. One that cannot be read is listed, so that starting it shows
   * why.
   */
  private static String nameOf(Path file) {
    try {
      Section root = YamlFile.read(file).root();
      return root.has("steps") ? root.text("name", "Unnamed sequence") : "";
    } catch (InputException e) {
      return "(cannot be read)";
    }
  }
}
