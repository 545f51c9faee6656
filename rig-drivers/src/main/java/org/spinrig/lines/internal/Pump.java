package org.spinrig.lines.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.spinrig.devices.internal.SampleSource;

/** The thread that reads a stream, and reports its end unless that was asked for. */
public final class Pump {
  private volatile boolean closing;
  private @Nullable Thread thread;

  /** Reads and passes on a little. */
  public interface Stroke {
    void run() throws IOException;
  }

  public void start(String label, SampleSource.Receiver receiver, Stroke stroke) {
    thread =
        new Thread(
            () -> {
              try {
                while (!closing) {
                  stroke.run();
                }
              } catch (IOException | RuntimeException e) {
                if (!closing) {
                  receiver.failed(
                      label
                          + ": "
                          + (e instanceof EOFException ? "it closed the stream" : e.getMessage()));
                }
              }
            },
            "stream");
    thread.setDaemon(true);
    thread.start();
  }

  /** Closes what it reads from, which ends a read that is waiting. */
  public void stop(Closeable stream) {
    closing = true;
    try {
      stream.close();
      if (thread != null) {
        thread.join(1000);
      }
    } catch (IOException e) {
      // The samples are in.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
