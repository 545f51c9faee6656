package org.spinrig.devices.internal;

/**
 * Keeps other controllers off a stand. {@code take} and {@code renew} throw {@link DeviceException}
 * if one has it.
 */
public interface Claim extends AutoCloseable {
  /** Commands nothing, so that another controller's run is not disturbed. */
  void take();

  /** True if taking it touches no device. */
  default boolean isLocal() {
    return false;
  }

  /** Called with every poll. */
  default void renew() {}

  @Override
  void close();
}
