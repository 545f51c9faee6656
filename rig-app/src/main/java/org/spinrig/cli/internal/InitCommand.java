package org.spinrig.cli.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.Table;
import org.spinrig.runs.internal.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Make a working folder to start from.")
final class InitCommand implements Callable<Integer> {
  private static final Map<String, String> FIRST_SEQUENCES =
      new TreeMap<>(
          Map.of(
              "washer",
              "quick.yaml",
              "fatigue",
              "overload.yaml",
              "foil-rotor",
              "acceptance.yaml",
              "balancing",
              "two-plane.yaml"));

  @Parameters(
      index = "0",
      paramLabel = "STAND",
      description = "washer, foil-rotor, balancing or fatigue.")
  private String stand = "";

  @Parameters(index = "1", paramLabel = "DIR", description = "A new or empty folder.")
  private Path folder = Path.of("");

  @Override
  public Integer call() throws URISyntaxException {
    String first = Options.value("STAND", stand).lookUp("stand", FIRST_SEQUENCES);
    RunFolder.requireVacant(folder);
    Path own =
        Path.of(InitCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (FileSystem jar = FileSystems.newFileSystem(own)) {
      copy(jar.getPath("/org/spinrig/schemas"), folder.resolve("schemas"));
      copy(jar.getPath("/org/spinrig/examples", stand), folder);
    } catch (IOException e) {
      throw Place.of(folder).error("cannot write here: " + TextFiles.cause(e));
    }
    Stream.of(
            "Made " + folder + ". Next:",
            "  rig run " + folder.resolve(first) + " --sim --yes",
            "Then describe your stand in rig.yaml, and try it with:",
            "  rig doctor " + folder.resolve("rig.yaml"))
        .map(Table::printable)
        .forEach(Terminal.OUT::println);
    return ExitCodes.PASS;
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.toList()) {
        String name = String.valueOf(file.getFileName());
        String text = Files.readString(file);
        Files.writeString(
            to.resolve(name),
            (name.endsWith(".yaml") ? editorHint(text) : "") + text,
            StandardOpenOption.CREATE_NEW);
      }
    }
  }

  private static String editorHint(String yaml) {
    String schema =
        yaml.contains("\ndevices:")
            ? "rig"
            : yaml.contains("\nsteps:")
                ? "sequence"
                : yaml.contains("\nruns:") ? "job" : yaml.contains("\ntip:") ? "espi" : "model";
    return "# yaml-language-server: $schema=schemas/" + schema + ".schema.json\n";
  }
}
