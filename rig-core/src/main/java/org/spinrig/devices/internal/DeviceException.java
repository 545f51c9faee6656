package org.spinrig.devices.internal;

/** A device that cannot be reached or refuses. The message names it and its address. */
public final class DeviceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DeviceException(String device, String cause) {
    super(device + ": " + cause);
  }
}
