package org.spinrig.samplers.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinrig.endpoints.internal.Outlet;

/**
 * A sampler that sends its scans in blocks of about 5 ms, and drops those that its reader has no
 * room for.
 */
abstract class BlockSampler implements Sampler {
  private static final double BLOCK_SECONDS = 0.005;

  private final BitSet dropped = new BitSet();
  private ByteBuffer payload = ByteBuffer.allocate(0);
  private @Nullable Outlet outlet;
  private double period;
  private int scanBytes = 1;
  private long taken;
  private long sent;
  private int dropsToForce;
  private boolean stalled;

  /** Little-endian. */
  abstract void encodeScan(ByteBuffer into, double secondsAhead);

  /** What goes before a block's scans. */
  abstract byte[] header(long firstScan, int scans);

  final synchronized void begin(Outlet to, double rate, int bytesPerScan) {
    outlet = to;
    period = 1 / rate;
    scanBytes = bytesPerScan;
    payload = littleEndian(bytesPerScan * (int) Math.ceil(rate * BLOCK_SECONDS));
    taken = 0;
    sent = 0;
    dropped.clear();
  }

  /** Ends the stream, unless another reader has begun one since. */
  final synchronized void end(Outlet to) {
    if (to.equals(outlet)) {
      outlet = null;
    }
  }

  static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public final synchronized void scan(double secondsAhead) {
    if (outlet != null && dropsToForce > 0) {
      flush(outlet);
      dropsToForce--;
      noteDropped(taken++, 1);
    } else if (outlet != null) {
      encodeScan(payload, secondsAhead);
      taken++;
      if (!payload.hasRemaining()) {
        flush(outlet);
      }
    }
  }

  private void flush(Outlet to) {
    int scans = payload.position() / scanBytes;
    if (scans > 0) {
      byte[] header = header(taken - scans, scans);
      if (!stalled
          && to.offer(
              ByteBuffer.allocate(header.length + payload.position())
                  .put(header)
                  .put(payload.flip())
                  .array())) {
        sent = taken;
      } else {
        noteDropped(taken - scans, scans);
      }
    }
    payload.clear();
  }

  private void noteDropped(long first, int scans) {
    if (first + scans < Integer.MAX_VALUE) {
      dropped.set((int) first, (int) first + scans);
    }
  }

  @Override
  public final synchronized double scanPeriod() {
    return outlet == null ? 0 : period;
  }

  @Override
  public final synchronized long scansSent() {
    return sent;
  }

  @Override
  public final synchronized boolean isFlowing() {
    return outlet != null && !stalled;
  }

  @Override
  public final synchronized void stall() {
    stalled = true;
  }

  @Override
  public final synchronized void drop(int scans) {
    dropsToForce = scans;
  }

  @Override
  public final synchronized BitSet droppedScans() {
    return (BitSet) dropped.clone();
  }

  /** The text up to an ending; empty once the peer has left. */
  static Optional<String> readLine(InputStream in, char ending) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != ending; next = in.read()) {
      if (next < 0) {
        return Optional.empty();
      }
      line.append((char) next).setLength(Math.min(256, line.length()));
    }
    return Optional.of(line.toString());
  }
}
