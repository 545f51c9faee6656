package org.spinrig.bench.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.sequencer.internal.Sequencer;

/**
 * A run pauses while a file lies in its folder, so that the console, the keyboard and other
 * processes all agree.
 */
final class PauseFile implements AutoCloseable {
  private final RunFolder folder;
  private final Consumer<String> say;
  private final CountDownLatch stopped = new CountDownLatch(1);

  PauseFile(RunFolder folder, Consumer<String> say) {
    this.folder = folder;
    this.say = say;
  }

  boolean isWanted() {
    return Files.exists(folder.pauseRequest());
  }

  /** False if the run has not begun, or is over. */
  synchronized boolean set(boolean wanted) {
    if (!Files.exists(folder.journal()) || stopped.getCount() == 0) {
      return false;
    }
    try {
      if (wanted) {
        Files.write(folder.pauseRequest(), new byte[0]);
      } else {
        Files.deleteIfExists(folder.pauseRequest());
      }
      return true;
    } catch (IOException e) {
      say.accept("warning: cannot ask for a pause: " + TextFiles.cause(e));
      return false;
    }
  }

  void relayTo(Sequencer sequencer) {
    Thread watcher = new Thread(() -> watch(sequencer), "pause");
    watcher.setDaemon(true);
    watcher.start();
  }

  private void watch(Sequencer sequencer) {
    try {
      for (boolean known = false; !stopped.await(50, TimeUnit.MILLISECONDS); ) {
        boolean wanted = isWanted();
        sequencer.pause(wanted);
        if (wanted != known) {
          say.accept("");
          say.accept(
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

  @Override
  public synchronized void close() {
    stopped.countDown();
  }
}
