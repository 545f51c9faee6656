package org.spinrig.cli.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.spinrig.bench.internal.TestRun;

/** Turns signals into calls on a run, and keeps the JVM until the rig has stopped. */
final class Interruptions {
  static final String CAUSE = "interrupted by a signal";

  private final TestRun run;
  private final CompletableFuture<Integer> code = new CompletableFuture<>();
  private final CompletableFuture<Integer> codeWithoutReport = new CompletableFuture<>();

  private final AtomicBoolean signalled = new AtomicBoolean();
  private volatile boolean hurried;

  Interruptions(TestRun run) {
    this.run = run;
  }

  /** Gives the work's exit code. */
  int guard(Supplier<Integer> work) {
    Signals.Hook hook =
        Signals.catchAll(
            this::onSignal,
            run::togglePause,
            () -> {
              run.abort(CAUSE);
              return code.join();
            });
    try {
      code.complete(work.get());
    } catch (RuntimeException | Error e) {
      code.complete(Main.report(e));
    }
    hook.remove();
    return code.join();
  }

  /**
   * The rig has been dealt with, so a second Ctrl-C may now end the process with this code. False
   * if one has come.
   */
  boolean mayReport(int otherwise) {

    codeWithoutReport.complete(otherwise);
    return !hurried;
  }

  private void onSignal(boolean keyboard) {
    run.abort(CAUSE);
    if (!signalled.getAndSet(true)) {
      Terminal.warn("");
      Terminal.warn(
          "Stopping. A second Ctrl-C skips the wait for rest and the report, but not the stop.");
    } else if (keyboard) {
      hurried = true;
      run.hurry();
      if (codeWithoutReport.isDone()) {
        Runtime.getRuntime().halt(code.getNow(codeWithoutReport.join()));
      }
    }
  }
}
