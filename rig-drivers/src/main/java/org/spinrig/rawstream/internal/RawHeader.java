package org.spinrig.rawstream.internal;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.spinrig.units.internal.Figures;

/**
 * What a sender says of its stream.
 *
 * @param type 1 for int16, 2 for int32, 3 for float32
 * @param skew seconds from one channel's sample to the next channel's
 */
record RawHeader(int type, int channels, double rate, double voltsPerCount, double skew) {
  static final int MOST_CHANNELS = 256;
  static final int INT16 = 1;
  static final int INT32 = 2;

  private static final int BYTES = 36;
  private static final int VERSION = 1;
  private static final List<String> TYPES = List.of("int16", "int32", "float32");

  static RawHeader read(DataInputStream in) throws IOException {
    byte[] bytes = new byte[BYTES];
    in.readFully(bytes);
    ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    require(
        new String(bytes, 0, 4, StandardCharsets.US_ASCII).equals("SPRG"),
        "what it sends does not begin with SPRG");
    require(
        fields.getChar(4) == VERSION,
        "its stream has version "
            + (int) fields.getChar(4)
            + ", and this Spinrig reads "
            + VERSION
            + "; is it little-endian?");
    RawHeader header =
        new RawHeader(
            fields.getChar(6),
            fields.getInt(8),
            fields.getDouble(12),
            fields.getDouble(20),
            fields.getDouble(28));
    require(
        header.type >= 1 && header.type <= TYPES.size(),
        "its header has the unknown sample type " + header.type);
    require(
        header.channels >= 1 && header.channels <= MOST_CHANNELS,
        "its header gives " + header.channels + " channels, not 1 to " + MOST_CHANNELS);
    require(
        header.voltsPerCount > 0 && Double.isFinite(header.voltsPerCount),
        "its header's volts per count must be above zero");
    require(
        header.skew >= 0 && header.skew * header.channels * header.rate <= 1,
        "its header's channel skew does not fit in one scan");
    return header;
  }

  private static void require(boolean sound, String otherwise) throws IOException {
    if (!sound) {
      throw new IOException(otherwise);
    }
  }

  int sampleBytes() {
    return type == INT16 ? 2 : 4;
  }

  @Override
  public String toString() {
    return channels + " channels of " + TYPES.get(type - 1) + " at " + Figures.of(rate, "Hz");
  }
}
