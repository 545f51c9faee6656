package org.spinrig.capture.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** How far one reader has come. This is the rig's clock. */
public final class ScanCounter {
  private long scans;

  /** The same sink, counted here after each block. */
  public SampleSink counting(SampleSink sink) {
    return (samples, count) -> {
      sink.accept(samples, count);
      add(count);
    };
  }

  private synchronized void add(int count) {
    scans += count;
    notifyAll();
  }

  public synchronized long scans() {
    return scans;
  }

  /** False if the count is not reached within this wall-clock time. */
  public synchronized boolean await(long target, Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (scans < target) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return true;
  }
}
