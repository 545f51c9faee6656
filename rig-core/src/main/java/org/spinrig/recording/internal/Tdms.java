package org.spinrig.recording.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/** The parts of NI's TDMS 2.0 format that a recording uses. */
final class Tdms {
  static final int TAG = 0x6D534454;
  static final int VERSION = 4713;
  static final int LEAD_IN = 28;
  static final int LENGTH_AT = 12;
  static final int METADATA_LENGTH_AT = 20;
  static final int HAS_METADATA = 1 << 1;
  static final int NEW_OBJECT_LIST = 1 << 2;
  static final int HAS_RAW_DATA = 1 << 3;
  static final int INTERLEAVED = 1 << 5;
  static final int NO_RAW_DATA = -1;
  static final int INT32 = 3;
  static final int UINT32 = 7;
  static final int UINT64 = 8;
  static final int FLOAT32 = 9;
  static final int FLOAT64 = 10;
  static final int STRING = 0x20;

  private Tdms() {}

  static ByteBuffer putText(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return out.putInt(bytes.length).put(bytes);
  }

  static void read(FileChannel file, ByteBuffer into, long at, int length) throws IOException {
    into.clear().limit(length);
    while (into.hasRemaining()) {
      if (file.read(into, at + into.position()) < 0) {
        throw new EOFException("the file shrank while it was read");
      }
    }
    into.flip();
  }
}
