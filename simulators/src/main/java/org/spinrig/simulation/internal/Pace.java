package org.spinrig.simulation.internal;

import java.util.concurrent.locks.LockSupport;
import org.spinrig.devices.internal.Pacer;

/** Decides when simulated time may pass. */
final class Pace implements Pacer {
  private static final long MOST_CATCH_UP_NANOS = 100_000_000;

  private final double speed;
  private long allowed;
  private boolean realTime;
  private long dueAt = System.nanoTime();

  Pace(double speed) {
    this.speed = speed;
  }

  @Override
  public synchronized void allow(long scans) {
    allowed = scans;
    notifyAll();
  }

  @Override
  public synchronized void realTime(boolean on) {
    if (realTime != on) {
      realTime = on;
      notifyAll();
    }
  }

  /** Waits a little for the controller to want more scans than have been sent. */
  synchronized boolean awaitDemand(long sent) throws InterruptedException {
    long deadline = System.nanoTime() + 20_000_000;
    while (!realTime && sent >= allowed) {
      if (System.nanoTime() >= deadline) {
        return false;
      }
      wait(20);
    }
    return true;
  }

  /** Waits until the wall clock has caught up with this much more rig time. */
  void spend(double seconds, boolean unwatched) {
    double rate;
    synchronized (this) {
      rate = realTime || unwatched ? Math.min(1, speed) : speed;
    }
    long now = System.nanoTime();
    dueAt = Math.max(dueAt, now - MOST_CATCH_UP_NANOS) + (long) (seconds / rate * 1e9);
    if (dueAt - now > 1_000_000) {
      LockSupport.parkNanos(dueAt - now);
    }
  }
}
