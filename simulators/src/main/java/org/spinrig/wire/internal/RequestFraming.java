package org.spinrig.wire.internal;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** How a simulated unit finds its requests in a byte stream, and wraps its replies. */
public enum RequestFraming {
  TCP {
    @Override
    Request next(DataInputStream in) throws IOException {
      short transaction = in.readShort();
      int protocol = in.readUnsignedShort();
      int length = in.readUnsignedShort();
      if (protocol != 0 || length < 2 || length > 254) {
        throw new IOException("not Modbus");
      }
      byte[] message = new byte[length];
      in.readFully(message);
      return new Request(
          message,
          reply ->
              ByteBuffer.allocate(6 + reply.length)
                  .putShort(transaction)
                  .putInt(reply.length)
                  .put(reply)
                  .array());
    }
  },
  RTU {
    /**
     * Silence cannot be timed here, so a request is any run of bytes with a fitting length and CRC.
     */
    @Override
    Request next(DataInputStream in) throws IOException {
      byte[] heard = new byte[2 * LONGEST];
      int end = 0;
      while (true) {
        if (end == heard.length) {
          System.arraycopy(heard, LONGEST, heard, 0, LONGEST);
          end = LONGEST;
        }
        heard[end++] = in.readByte();
        for (int at = 0; at + 8 <= end; at++) {
          int length =
              heard[at + 1] == 15 || heard[at + 1] == 16
                  ? 9 + Byte.toUnsignedInt(heard[at + 6])
                  : 8;
          if (at + length == end && crc(heard, at, end) == 0) {
            return new Request(
                Arrays.copyOfRange(heard, at, end - 2),
                reply ->
                    ByteBuffer.allocate(reply.length + 2)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(reply)
                        .putShort((short) crc(reply, 0, reply.length))
                        .array());
          }
        }
      }
    }
  },
  ASCII {
    @Override
    Request next(DataInputStream in) throws IOException {
      StringBuilder line = new StringBuilder();
      while (true) {
        char next = (char) in.readUnsignedByte();
        line.setLength(next == ':' || line.length() > 2 * LONGEST ? 0 : line.length());
        if (line.append(next).toString().matches(":([0-9A-F]{2}){3,}+\r\n")) {
          byte[] bytes = HexFormat.of().parseHex(line, 1, line.length() - 2);
          if (sum(bytes) == 0) {
            return new Request(
                Arrays.copyOf(bytes, bytes.length - 1),
                reply ->
                    String.format(
                            ":%s%02X\r\n",
                            HexFormat.of().withUpperCase().formatHex(reply), -sum(reply) & 0xFF)
                        .getBytes(StandardCharsets.US_ASCII));
          }
        }
      }
    }
  };

  private static final int LONGEST = 264;

  /** A message is a unit id and a PDU. */
  record Request(byte[] message, UnaryOperator<byte[]> wrapReply) {}

  abstract Request next(DataInputStream in) throws IOException;

  private static int crc(byte[] bytes, int from, int end) {
    int crc = 0xFFFF;
    for (int i = from; i < end; i++) {
      crc ^= Byte.toUnsignedInt(bytes[i]);
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xA001;
      }
    }
    return crc;
  }

  private static int sum(byte[] bytes) {
    return IntStream.range(0, bytes.length).map(i -> bytes[i]).sum() & 0xFF;
  }
}
