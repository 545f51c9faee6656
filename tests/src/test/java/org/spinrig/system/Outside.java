package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Tools and data from outside the project. A test without them is skipped, but fails in CI. */
final class Outside {
  private Outside() {}

  static Path tool(String name) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name + " is not on the PATH");
    return found.orElseThrow();
  }

  /** Debian's own Python, which is the one that sees Debian's packages. */
  static Path python(String module) throws IOException, InterruptedException {
    Path debian = Path.of("/usr/bin/python3");
    Path python = Files.isExecutable(debian) ? debian : tool("python3");
    require(
        new ProcessBuilder(python.toString(), "-c", "import " + module).start().waitFor() == 0,
        "Python lacks " + module);
    return python;
  }

  /** The folder of its programs, which Debian keeps off the PATH. */
  static Path postgres() {
    return Stream.of(
            Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]))
        .map(version -> version.toPath().resolve("bin"))
        .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
        .max(Comparator.naturalOrder())
        .orElseGet(() -> tool("initdb").getParent());
  }

  static Path nodeModule(String name) {
    Path module = Rig.CHECKOUT.resolve(".ci/node/node_modules").resolve(name);
    require(Files.exists(module), module + " is absent; .ci/run installs it");
    return module;
  }

  /** Measured data is under other licences, and so is kept outside the checkout. */
  static Path data(String name) {
    String folder = System.getenv("SPINRIG_DATA");
    Path path =
        (folder != null ? Path.of(folder) : Rig.CHECKOUT.resolveSibling("shared").resolve("data"))
            .resolve(name);
    require(
        Files.exists(path), path + " is absent; set SPINRIG_DATA to the folder of measured data");
    return path;
  }

  private static void require(boolean present, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).withFailMessage(reason).isTrue();
    }
    Assumptions.assumeTrue(present, reason);
  }
}
