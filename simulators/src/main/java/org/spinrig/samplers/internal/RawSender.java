package org.spinrig.samplers.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.spinrig.endpoints.internal.Outlet;

/**
 * A bridged DAQ that sends the raw stream: int16 over ±10.5 V, every channel at the same instant.
 */
public final class RawSender extends BlockSampler {
  private static final double VOLTS_PER_COUNT = 10.5 / Short.MAX_VALUE;

  private final Inputs inputs;
  private final int channels;
  private final double rate;

  public RawSender(Inputs inputs, int channels, double rate) {
    this.inputs = inputs;
    this.channels = channels;
    this.rate = rate;
  }

  public void talk(InputStream in, OutputStream out) throws IOException {
    out.write(
        littleEndian(36)
            .put("SPRG".getBytes(StandardCharsets.US_ASCII))
            .putShort((short) 1)
            .putShort((short) 1)
            .putInt(channels)
            .putDouble(rate)
            .putDouble(VOLTS_PER_COUNT)
            .putDouble(0)
            .array());
    if (in.read() == 'S') {
      Outlet outlet = new Outlet(out);
      try {
        begin(outlet, rate, Short.BYTES * channels);
        in.transferTo(OutputStream.nullOutputStream());
      } finally {
        end(outlet);
        outlet.close();
      }
    }
  }

  @Override
  void encodeScan(ByteBuffer into, double secondsAhead) {
    for (int input = 1; input <= channels; input++) {
      into.putShort(
          (short)
              Math.max(
                  Short.MIN_VALUE,
                  Math.min(
                      Short.MAX_VALUE,
                      Math.round(inputs.signal(input, secondsAhead) / VOLTS_PER_COUNT))));
    }
  }

  @Override
  byte[] header(long firstScan, int scans) {
    return littleEndian(16)
        .put("DATA".getBytes(StandardCharsets.US_ASCII))
        .putInt(scans)
        .putLong(firstScan)
        .array();
  }
}
