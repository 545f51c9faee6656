package org.spinrig.devices.internal;

import java.util.List;

/** A stand's devices, not yet connected. */
public record Equipment(
    Drive drive, SampleSource source, List<Interlock> interlocks, List<Claim> claims)
    implements AutoCloseable {
  @Override
  public void close() {
    source.close();
    drive.close();
    for (int i = claims.size() - 1; i >= 0; i--) {
      claims.get(i).close();
    }
  }
}
