package org.spinrig.datafiles.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A temporary file for what had to be parsed or inflated, so that it is done only once. */
public final class Spool {
  private final Bytes bytes;
  private final ByteBuffer waiting = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private long flushed;

  Spool(Bytes bytes) {
    this.bytes = bytes;
  }

  public long size() {
    return flushed + waiting.position();
  }

  public void add(double value) {
    room(Double.BYTES).putDouble(value);
  }

  public void addFloat(float value) {
    room(Float.BYTES).putFloat(value);
  }

  /** At most 64 KiB at a time. */
  public void add(byte[] block, int length) {
    room(length).put(block, 0, length);
  }

  /** One column of the rows of {@code width} numbers that were added from a position on. */
  public Samples column(long from, int width, int column, long rows, Encoding encoding) {
    return new Extents(bytes())
        .add(
            from + (long) column * encoding.size,
            width * encoding.size,
            rows,
            encoding,
            ByteOrder.LITTLE_ENDIAN);
  }

  public Bytes bytes() {
    room(waiting.capacity());
    return bytes;
  }

  private ByteBuffer room(int needed) {
    if (waiting.remaining() < needed) {
      flushed += waiting.position();
      bytes.append(waiting.flip());
      waiting.clear();
    }
    return waiting;
  }
}
