package org.spinrig.datafiles.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How one number is stored. */
public enum Encoding {
  INT8(1),
  INT16(2),
  INT24(3),
  INT32(4),
  INT64(8),
  UINT8(1),
  UINT16(2),
  UINT32(4),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8),
  /** LabVIEW's: seconds since 1904, and a 64-bit fraction. */
  TIMESTAMP(16);

  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  public final int size;

  Encoding(int size) {
    this.size = size;
  }

  /**
   * So many numbers, a stride apart. The commonest encodings have loops of their own, which are
   * several times as fast.
   */
  void get(ByteBuffer bytes, int at, int stride, double[] into, int offset, int count) {
    switch (this) {
      case INT16 -> {
        byte[] page = bytes.array();
        int first = bytes.arrayOffset() + at;
        boolean big = isBig(bytes);
        for (int i = 0; i < count; i++) {
          into[offset + i] = shortAt(page, first + i * stride, big);
        }
      }
      case FLOAT32 -> {
        for (int i = 0; i < count; i++) {
          into[offset + i] = bytes.getFloat(at + i * stride);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          into[offset + i] = get(bytes, at + i * stride);
        }
      }
    }
  }

  /** The same into floats, which lie {@code step} apart. */
  void get(ByteBuffer bytes, int at, int stride, float[] into, int offset, int step, int count) {
    if (this == INT16) {
      byte[] page = bytes.array();
      boolean big = isBig(bytes);
      int from = bytes.arrayOffset() + at;
      for (int to = offset, end = offset + count * step; to < end; to += step, from += stride) {
        into[to] = shortAt(page, from, big);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[offset + i * step] = narrowed(get(bytes, at + i * stride));
      }
    }
  }

  private static short shortAt(byte[] page, int at, boolean big) {
    short little = (short) SHORTS.get(page, at);
    return big ? Short.reverseBytes(little) : little;
  }

  /** Huge values are instruments' marks for an error, and would overflow a float's sums. */
  static float narrowed(double value) {
    return Math.abs(value) < 1e30 ? (float) value : Float.NaN;
  }

  public double get(ByteBuffer bytes, int at) {
    return switch (this) {
      case INT8 -> bytes.get(at);
      case INT16 -> bytes.getShort(at);
      case INT24 -> isBig(bytes) ? bytes.getInt(at) >> 8 : (bytes.getInt(at) << 8) >> 8;
      case INT32 -> bytes.getInt(at);
      case INT64 -> (double) bytes.getLong(at);
      case UINT8 -> Byte.toUnsignedInt(bytes.get(at));
      case UINT16 -> Short.toUnsignedInt(bytes.getShort(at));
      case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
      case UINT64 -> unsigned(bytes.getLong(at));
      case FLOAT32 -> bytes.getFloat(at);
      case FLOAT64 -> bytes.getDouble(at);
      case TIMESTAMP ->
          (double) bytes.getLong(at + (isBig(bytes) ? 0 : 8))
              + unsigned(bytes.getLong(at + (isBig(bytes) ? 8 : 0))) * 0x1p-64;
    };
  }

  private static double unsigned(long value) {
    return (double) value + (value < 0 ? 0x1p64 : 0);
  }

  private static boolean isBig(ByteBuffer bytes) {
    return bytes.order().equals(ByteOrder.BIG_ENDIAN);
  }
}
