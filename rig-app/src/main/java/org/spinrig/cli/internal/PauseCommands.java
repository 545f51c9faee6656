package org.spinrig.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.runs.internal.RunLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * {@code rig pause} and {@code rig resume}, which speak to a running controller through a file in
 * its run folder.
 */
final class PauseCommands {
  private PauseCommands() {}

  @Command(name = "pause", description = "Ask a run to hold at its next safe place between steps.")
  static final class Pause implements Callable<Integer> {
    @Parameters(paramLabel = "RUN", description = "The folder of a run in progress.")
    private Path path = Path.of("");

    @Override
    public Integer call() {
      try {
        Files.write(unfinished(path).pauseRequest(), new byte[0]);
      } catch (IOException e) {
        throw Place.of(path).error("cannot ask for a pause: " + TextFiles.cause(e));
      }
      Terminal.OUT.println(
          "Asked. The run goes on to its next safe hold; the rotor is not stopped.");
      return ExitCodes.PASS;
    }
  }

  @Command(name = "resume", description = "Let a paused run go on.")
  static final class Resume implements Callable<Integer> {
    @Parameters(paramLabel = "RUN", description = "The folder of a paused run.")
    private Path path = Path.of("");

    @Override
    public Integer call() {
      try {
        if (!Files.deleteIfExists(unfinished(path).pauseRequest())) {
          throw Place.of(path).error("this run is not paused");
        }
      } catch (IOException e) {
        throw Place.of(path).error("cannot take back the pause: " + TextFiles.cause(e));
      }
      Terminal.OUT.println("The run goes on.");
      return ExitCodes.PASS;
    }
  }

  private static RunFolder unfinished(Path path) {
    RunFolder folder = new RunFolder(path);
    if (new RunLog(folder).hasEnded()) {
      throw Place.of(path)
          .error("this run has ended; 'rig run SEQUENCE --resume RUN' takes up a fatigue test");
    }
    return folder;
  }
}
