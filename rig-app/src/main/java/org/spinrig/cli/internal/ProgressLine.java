package org.spinrig.cli.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.spinrig.results.internal.Table;
import org.spinrig.sequencer.internal.Progress;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** Shows a run's progress from its own thread, so that a stuck terminal cannot hold up the rig. */
final class ProgressLine implements AutoCloseable {
  private final CountDownLatch done = new CountDownLatch(1);
  private final Supplier<Optional<Progress>> source;
  private final String prefix;
  private final boolean inPlace = Terminal.isInteractive();
  private String lastActivity = "";

  ProgressLine(Supplier<Optional<Progress>> source, boolean simulated) {
    this.source = source;
    prefix = simulated ? "[simulated] " : "";
    Thread thread = new Thread(this::follow, "progress");
    thread.setDaemon(true);
    thread.start();
  }

  private void follow() {
    try {
      for (int look = 1; !done.await(200, TimeUnit.MILLISECONDS); look++) {
        boolean due = inPlace || look % 25 == 0;
        source
            .get()
            .filter(
                progress ->
                    !progress.asking() && (due || !progress.activity().equals(lastActivity)))
            .ifPresent(this::show);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void show(Progress progress) {
    lastActivity = progress.activity();
    String line =
        String.format(
            Locale.ROOT,
            "%s%7.1f s %s  %.28s",
            prefix,
            progress.time(),
            progress
                .specimen()
                .map(
                    specimen ->
                        String.format(
                            Locale.ROOT,
                            "%8d cycles %s mm",
                            specimen.cycles(),
                            Figures.fixed(1e3 * specimen.crack(), 2)))
                .orElseGet(
                    () ->
                        String.format(
                            Locale.ROOT,
                            "%8.1f rpm (set %s)",
                            Speeds.rpm(progress.speed()),
                            Figures.fixed(Speeds.rpm(progress.setpoint()), 1))),
            Table.printable(progress.activity()));
    if (done.getCount() > 0) {
      Terminal.ERR.print(inPlace ? String.format(Locale.ROOT, "\r%-79s", line) : line + "\n");
    }
  }

  @Override
  public synchronized void close() {
    done.countDown();
    Terminal.ERR.print(inPlace ? "\r" + " ".repeat(79) + "\r" : "");
  }
}
