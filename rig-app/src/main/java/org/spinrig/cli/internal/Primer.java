package org.spinrig.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.spinrig.runs.internal.RunFolder;

/**
 * Goes once through the usual commands, on simulators and in an empty working folder. The launcher
 * has Java save the classes that this loads, which shortens every later start.
 */
public final class Primer {
  private static final String SEQUENCE =
      """
      rig: rig.yaml
      model: model.yaml
      steps:
        - ramp: {to: 300 rpm, over: 4 s}
        - hold: {for: 2 s, name: spin}
      checks:
        - amplitude: {in: spin, plane: upper, below: 5 mm}
      """;

  private Primer() {}

  public static void main(String[] arguments) throws IOException {
    RunFolder.requireVacant(Path.of("."));
    run("init washer washer");
    Files.writeString(Path.of("washer", "primer.yaml"), SEQUENCE);
    run("run washer/primer.yaml --sim --out run --db jdbc:sqlite:primer.db");
    run("export run --to wav --out run.wav");
    run("analyze run.wav --json --out report");
    run("init foil-rotor foil");
    run("predict foil/model.yaml --json");
    System.exit(0);
  }

  private static void run(String line) {
    int code = Main.execute(line.split(" ", -1));
    if (code != 0) {
      System.exit(code);
    }
  }
}
