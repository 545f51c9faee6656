package org.spinrig.devices.internal;

/**
 * A contact that must be closed while the rotor is driven or turns: a lid, a guard, a pressure
 * switch.
 */
public interface Interlock {
  String name();

  /** May throw {@link DeviceException}. */
  boolean isClosed();
}
