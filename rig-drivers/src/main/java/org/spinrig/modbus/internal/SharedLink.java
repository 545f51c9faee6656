package org.spinrig.modbus.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A link that polls and stops share. Some gateways take one connection only, so a second is opened
 * only when the first is stuck.
 */
public final class SharedLink implements AutoCloseable {
  private final ModbusLink link;
  private final ModbusLink urgent;
  private final ModbusLink spare;
  private final ReentrantLock inUse = new ReentrantLock();

  public SharedLink(ModbusLink link) {
    this.link = link;
    urgent = link.urgently();
    spare = urgent.another();
  }

  public String label() {
    return link.label();
  }

  public <T> T ask(Function<ModbusLink, T> question) {
    inUse.lock();
    try {
      return question.apply(link);
    } finally {
      inUse.unlock();
    }
  }

  public void inTurn(Consumer<ModbusLink> work) {
    inUse.lock();
    try {
      work.accept(link);
    } finally {
      inUse.unlock();
    }
  }

  /** Does not wait behind another thread's request. */
  public void atOnce(Consumer<ModbusLink> work) {
    boolean free;
    try {
      free = inUse.tryLock(20, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      free = false;
    }
    try {
      work.accept(free ? urgent : spare);
    } finally {
      if (free) {
        inUse.unlock();
      }
    }
  }

  @Override
  public void close() {
    link.close();
    spare.close();
  }
}
