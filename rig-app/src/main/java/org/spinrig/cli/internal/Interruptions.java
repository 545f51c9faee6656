package org.spinrig.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.sequencer.internal.Sequencer;

/**
 * Turns signals and pause requests into calls on a sequencer, and keeps the JVM until the rig has
 * stopped.
 */
final class Interruptions {
  private static final String CAUSE = "interrupted by a signal";

  private final Sequencer sequencer;
  private final RunFolder folder;
  private final CompletableFuture<Integer> code = new CompletableFuture<>();
  private final CompletableFuture<Integer> codeWithoutReport = new CompletableFuture<>();
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final AtomicBoolean signalled = new AtomicBoolean();
  private volatile boolean hurried;

  Interruptions(Sequencer sequencer, RunFolder folder) {
    this.sequencer = sequencer;
    this.folder = folder;
  }

  /** Gives the work's exit code. */
  int guard(Supplier<Integer> work) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  sequencer.abort(CAUSE);
                  Runtime.getRuntime().halt(code.join());
                },
                "signal"));
    Signals.handle("INT", () -> onSignal(true));
    Stream.of("TERM", "HUP").forEach(name -> Signals.handle(name, () -> onSignal(false)));
    // Ctrl-Z would freeze the controller with the rotor turning.
    Signals.handle("TSTP", this::togglePause);
    Thread watcher = new Thread(this::watchForPause, "pause");
    watcher.setDaemon(true);
    watcher.start();
    try {
      code.complete(work.get());
    } catch (RuntimeException | Error e) {
      code.complete(Main.report(e));
    }
    return code.join();
  }

  /**
   * The rig has been dealt with, so a second Ctrl-C may now end the process with this code. False
   * if one has come.
   */
  boolean mayReport(int otherwise) {
    stopped.countDown();
    folder.pauseRequest().toFile().delete();
    codeWithoutReport.complete(otherwise);
    return !hurried;
  }

  private void onSignal(boolean keyboard) {
    sequencer.abort(CAUSE);
    if (!signalled.getAndSet(true)) {
      Terminal.warn("");
      Terminal.warn(
          "Stopping. A second Ctrl-C skips the wait for rest and the report, but not the stop.");
    } else if (keyboard) {
      hurried = true;
      sequencer.hurry();
      if (codeWithoutReport.isDone()) {
        Runtime.getRuntime().halt(code.getNow(codeWithoutReport.join()));
      }
    }
  }

  private void togglePause() {
    try {
      if (!Files.deleteIfExists(folder.pauseRequest())
          && Files.exists(folder.journal())
          && stopped.getCount() > 0) {
        Files.createFile(folder.pauseRequest());
      }
    } catch (IOException e) {
      Terminal.warn("warning: cannot ask for a pause: " + TextFiles.cause(e));
    }
  }

  private void watchForPause() {
    try {
      for (boolean known = false; !stopped.await(50, TimeUnit.MILLISECONDS); ) {
        boolean wanted = Files.exists(folder.pauseRequest());
        sequencer.pause(wanted);
        if (wanted != known) {
          Terminal.warn("");
          Terminal.warn(
              wanted
                  ? "Pausing at the next safe hold between steps. Ctrl-Z or 'rig resume "
                      + folder.path()
                      + "' goes on."
                  : "Going on.");
        }
        known = wanted;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
