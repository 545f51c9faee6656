package org.spinrig.wire.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * What can go wrong between a device and its master. Lengths of time are on the wall clock, as
 * time-outs are.
 */
public final class LinkFaults {
  private static final long LATE_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);
  private static final long UNPLUGGED_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

  private final AtomicBoolean nextIsLate = new AtomicBoolean();
  private final Runnable hangUp;
  private volatile boolean silent;
  private volatile long unpluggedUntil = System.nanoTime();

  LinkFaults(Runnable hangUp) {
    this.hangUp = hangUp;
  }

  public void fallSilent() {
    silent = true;
  }

  /** The next request is carried out at once, and answered after any time-out. */
  public void answerLate() {
    nextIsLate.set(true);
  }

  /** Closes every connection, and for a moment each new one. */
  public void disconnect() {
    unpluggedUntil = System.nanoTime() + UNPLUGGED_NANOS;
    hangUp.run();
  }

  boolean isSilent() {
    return silent;
  }

  boolean isUnplugged() {
    return System.nanoTime() - unpluggedUntil < 0;
  }

  void delayReply() {
    long end = System.nanoTime() + (nextIsLate.getAndSet(false) ? LATE_NANOS : 0);
    while (System.nanoTime() - end < 0) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }
}
