package org.spinrig.endpoints.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Sends to one reader from a thread of its own, so that a slow reader never holds the plant up. */
public final class Outlet {
  private static final int MOST_BLOCKS = 400;

  private final BlockingQueue<byte[]> waiting = new ArrayBlockingQueue<>(MOST_BLOCKS);
  private volatile boolean open = true;

  public Outlet(OutputStream out) {
    Endpoint.inBackground(() -> drain(out));
  }

  private void drain(OutputStream out) {
    try {
      while (open) {
        byte[] block = waiting.poll(100, TimeUnit.MILLISECONDS);
        if (block != null) {
          out.write(block);
        }
      }
    } catch (IOException | InterruptedException gone) {
      open = false;
    }
  }

  /** False if the block was dropped. */
  public boolean offer(byte[] block) {
    return open && waiting.offer(block);
  }

  public void discardWaiting() {
    waiting.clear();
  }

  public void close() {
    open = false;
  }
}
