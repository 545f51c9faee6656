package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive that {@code mvn package} makes, away from the checkout. */
class PackageIT {
  @TempDir Path folder;

  private Path unpacked() throws IOException {
    Path archive =
        Rig.CHECKOUT.resolve(
            "rig-app/target/spinrig-" + System.getProperty("spinrig.version") + ".tar.gz");
    Path place = Files.createDirectory(folder.resolve("Program Files"));
    Rig.other(place, Outside.tool("tar"), "xzf", archive).finish().expect(0);
    return place.resolve("spinrig-" + System.getProperty("spinrig.version"));
  }

  @Test
  void itMakesAStandAndTestsIt() throws IOException {
    Path home = unpacked();
    assertThat(Files.readString(home.resolve("bin/rig.cmd"))).contains("spinrig.jar", "\r\n");
    assertThat(Files.readString(home.resolve("completion/rig.bash")))
        .contains("--sim-fault", "complete -F");
    Path link = Files.createSymbolicLink(folder.resolve("rig"), home.resolve("bin/rig"));
    Rig.other(folder, link, "init", "washer", "stand").finish().expect(0);
    assertThat(
            Rig.other(folder, link, "run", "stand/acceptance.yaml", "--sim", "--yes")
                .finish()
                .expect(0)
                .out())
        .contains("PASS (SIMULATED)");
    assertThat(Files.size(home.resolve("lib/spinrig.jsa"))).isPositive();
    assertThat(Rig.other(folder, link, "--version").finish().expect(0).err())
        .doesNotContain("preparing");
  }

  /** Bash goes on after a Ctrl-C that its child has handled, as Java does. */
  @ParameterizedTest
  @ValueSource(strings = {"sh", "bash"})
  void aCtrlCDuringTheFirstStartCancelsTheCommand(String shell) throws IOException {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Files.createFile(lib.resolve("spinrig.jar"));
    Path java =
        Files.writeString(
            Files.createDirectory(folder.resolve("bin")).resolve("java"),
            """
            #!/bin/sh
            case "$*" in *Primer) kill -INT "$LAUNCHER"; exit 130 ;; *) echo the stand moves ;; esac
            """);
    assertThat(java.toFile().setExecutable(true)).isTrue();

    Rig.Result result =
        Rig.other(
                folder,
                "env",
                "--default-signal=INT",
                "JAVA_HOME=.",
                "RIG_LIB=" + lib,
                "sh",
                "-c",
                "LAUNCHER=$$ exec \"$@\"",
                "sh",
                shell,
                Rig.CHECKOUT.resolve("rig-app/src/dist/bin/rig"),
                "run")
            .finish();

    assertThat(result.expect(2).out()).isEmpty();
    assertThat(lib.toFile().list()).containsExactly("spinrig.jar");
  }

  @Test
  void theJavaExampleCompilesAndItsRunOpensWithoutItsStep() throws IOException {
    Path home = unpacked();
    Path example = home.resolve("examples/java");
    Path jar = home.resolve("lib/spinrig.jar");
    Path tools = Path.of(System.getProperty("java.home"), "bin");
    Rig.other(
            folder,
            tools.resolve("javac"),
            "-Xlint:all",
            "-cp",
            jar,
            example.resolve("BurnIn.java"))
        .finish()
        .expect(0);
    Object[] java = {
      tools.resolve("java"),
      "-cp",
      jar + File.pathSeparator + example,
      "BurnIn",
      example.resolve("burn-in.yml"),
      "run"
    };
    assertThat(Rig.other(folder, java).finish().expect(0).out()).contains("pass: 1 of 1");
    assertThat(
            Rig.run(folder, "analyze", "run", "--json")
                .expect(0)
                .json()
                .get("max_speed_rpm")
                .asDouble())
        .isCloseTo(600, withinPercentage(1));
    assertThat(Rig.run(folder, "runs", "--json").expect(0).json().at("/0/serial").asText())
        .isEqualTo("W-1");
    assertThat(Rig.run(folder, "check", example.resolve("burn-in.yml")).expect(2).err())
        .contains("burn-in.yml:8", "class path");

    Files.writeString(
        example.resolve("burn-in.yml"),
        Files.readString(example.resolve("burn-in.yml")).replace("600 rpm", "900 rpm"));
    java[5] = "refused";
    assertThat(Rig.other(folder, java).finish().err())
        .contains("IllegalArgumentException", "above the stand's speed limit");
    assertThat(folder.resolve("refused")).doesNotExist();
  }
}
