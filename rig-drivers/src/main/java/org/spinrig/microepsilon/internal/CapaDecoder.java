package org.spinrig.microepsilon.internal;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.spinrig.devices.internal.SampleSource;

/** Turns a capaNCDT 6200's packets into shares of the measuring range. */
final class CapaDecoder {
  static final int CHANNELS = 4;

  private static final int HEADER_BYTES = 32;
  private static final int MOST_BYTES = 1 << 16;
  private static final int FULL_SCALE = 0xFFFFFF;
  private static final int LONGEST_JUMP = 40_000;

  private final List<Integer> inputs;
  private final SampleSource.Receiver receiver;
  private final byte[] bytes = new byte[MOST_BYTES];
  private final ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  private final float[] shares;
  private boolean counting;
  private int next;

  CapaDecoder(List<Integer> inputs, SampleSource.Receiver receiver) {
    this.inputs = inputs;
    this.receiver = receiver;
    shares = new float[MOST_BYTES / Integer.BYTES * inputs.size()];
  }

  /** An exception means that the stream is over, or its time is in doubt. */
  void readPacket(DataInputStream in) throws IOException {
    in.readFully(bytes, 0, HEADER_BYTES);
    long flags = fields.getLong(12);
    long present = (flags | flags >>> 1) & 0x5555555555555555L;
    int width = Long.bitCount(present);
    // Sources disagree on which field counts frames and which their bytes; the product is sure.
    long length = (long) fields.getChar(24) * fields.getChar(26);
    if (!new String(bytes, 0, 4, StandardCharsets.US_ASCII).matches("SAEM|MEAS")
        || width == 0
        || length > MOST_BYTES
        || length % (4L * width) != 0) {
      throw new IOException("what it sends is not a capaNCDT 6200's stream");
    }
    int frames = (int) length / (4 * width);
    count(fields.getInt(28), frames);
    in.readFully(bytes, 0, (int) length);
    for (int i = 0; i < inputs.size(); i++) {
      int input = inputs.get(i);
      if (((flags >> (2 * input)) & 3) != 1) {
        throw new IOException("it sends no sensor's values on channel " + (input + 1));
      }
      int column = Long.bitCount(present & ((1L << (2 * input)) - 1));
      for (int frame = 0; frame < frames; frame++) {
        int value = fields.getInt(4 * (frame * width + column));
        // At either end of the range the target may be anywhere beyond it.
        shares[frame * inputs.size() + i] =
            value <= 0 || value >= FULL_SCALE ? Float.NaN : (float) ((double) value / FULL_SCALE);
      }
    }
    receiver.withGaps(shares, frames);
  }

  private void count(int first, int frames) throws IOException {
    int jump = counting ? first - next : 0;
    if (jump < 0 || jump > LONGEST_JUMP) {
      throw new IOException("its frame counter jumped by " + jump + "; has it restarted?");
    }
    if (jump > 0) {
      receiver.lost(jump);
    }
    counting = true;
    next = first + frames;
  }
}
