package org.spinrig.devices.internal;

/** A stand's devices, not yet connected. */
public record Equipment(Drive drive, SampleSource source) implements AutoCloseable {
  @Override
  public void close() {
    source.close();
    drive.close();
  }
}
