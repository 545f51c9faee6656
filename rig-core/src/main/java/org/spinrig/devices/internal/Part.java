package org.spinrig.devices.internal;

import java.util.Optional;

/** The driver of one entry under a rig file's {@code devices}. */
public interface Part extends AutoCloseable {
  /** The device's name and address. */
  String label();

  /** The same for every way of naming one device; empty if stands may share it. */
  Optional<String> identity();

  /** Reads what the device says of itself, and moves nothing. May throw {@link DeviceException}. */
  void examine(Checkup checkup);

  @Override
  void close();
}
