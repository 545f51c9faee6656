package org.spinrig.rawstream.internal;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import org.spinrig.devices.internal.SampleSource;
import org.spinrig.stand.internal.Channel;

/** Turns blocks into scans of volts, and jumps of the counter into lost scans. */
final class RawDecoder {
  private static final int BLOCK_TAG = 0x41544144;
  private static final int LEAD_BYTES = 16;
  private static final int CHUNK_SCANS = 512;
  private static final int RAILED_TO_TRIP = 3;
  private static final double LONGEST_JUMP = 10;

  private final RawHeader header;
  private final List<Channel> channels;
  private final int[] inputs;
  private final int[] railed;
  private final SampleSource.Receiver receiver;
  private final byte[] bytes;
  private final ByteBuffer fields;
  private final ShortBuffer shorts;
  private final short[] counts;
  private final float[] volts;
  private long next = -1;

  RawDecoder(
      RawHeader header,
      List<Channel> channels,
      List<Integer> inputs,
      SampleSource.Receiver receiver) {
    this.header = header;
    this.channels = channels;
    this.inputs = inputs.stream().mapToInt(Integer::intValue).toArray();
    this.receiver = receiver;
    railed = new int[inputs.size()];
    bytes = new byte[CHUNK_SCANS * header.channels() * header.sampleBytes()];
    fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    shorts = fields.asShortBuffer();
    counts = new short[CHUNK_SCANS * header.channels()];
    volts = new float[CHUNK_SCANS * inputs.size()];
  }

  /** An exception means that the stream is over, or its time is in doubt. */
  void readBlock(DataInputStream in) throws IOException {
    in.readFully(bytes, 0, LEAD_BYTES);
    int scans = fields.getInt(4);
    long first = fields.getLong(8);
    if (fields.getInt(0) != BLOCK_TAG || scans < 0 || scans > header.rate() || first < 0) {
      throw new IOException(
          "a block does not begin with DATA and at most a second of scans; is the length of the one"
              + " before right?");
    }
    if (next >= 0 && (first < next || first - next > LONGEST_JUMP * header.rate())) {
      throw new IOException("its scan counter went from " + next + " to " + first);
    }
    if (next >= 0 && first > next) {
      receiver.lost((int) (first - next));
    }
    next = first + scans;
    for (int left = scans; left > 0; left -= CHUNK_SCANS) {
      readChunk(in, Math.min(left, CHUNK_SCANS));
    }
  }

  private void readChunk(DataInputStream in, int scans) throws IOException {
    in.readFully(bytes, 0, scans * header.channels() * header.sampleBytes());
    boolean done = header.type() == RawHeader.INT16 && convertUnrailed(scans);
    for (int scan = 0; !done && scan < scans; scan++) {
      for (int i = 0; i < inputs.length; i++) {
        volts[scan * inputs.length + i] =
            (float)
                (header.voltsPerCount()
                    * sample((scan * header.channels() + inputs[i]) * header.sampleBytes(), i));
      }
    }
    receiver.volts(volts, scans);
  }

  /**
   * The usual case, in one tight loop. False if a count is at the converter's end, and the chunk
   * needs a closer look.
   */
  private boolean convertUnrailed(int scans) {
    int width = header.channels();
    double scale = header.voltsPerCount();
    shorts.get(0, counts, 0, scans * width);
    int furthest = 0;
    for (int i = 0; i < inputs.length; i++) {
      for (int from = inputs[i], to = i; from < scans * width; from += width, to += inputs.length) {
        furthest = Math.max(furthest, Math.abs(counts[from]));
        volts[to] = (float) (scale * counts[from]);
      }
    }
    if (furthest >= Short.MAX_VALUE) {
      return false;
    }
    Arrays.fill(railed, 0);
    return true;
  }

  /** A converter may end inside the probe's range, where the supervisor would see no fault. */
  private double sample(int at, int column) {
    if (header.type() > RawHeader.INT32) {
      return fields.getFloat(at);
    }
    int count = header.type() == RawHeader.INT16 ? fields.getShort(at) : fields.getInt(at);
    int most = header.type() == RawHeader.INT16 ? Short.MAX_VALUE : Integer.MAX_VALUE;
    railed[column] = count >= most || count <= -most ? railed[column] + 1 : 0;
    if (railed[column] == RAILED_TO_TRIP && channels.get(column) instanceof Channel.Probe probe) {
      receiver.failed(
          "probe '"
              + probe.name()
              + "' is at the end of its converter's range: it is open or saturated");
    }
    return count;
  }
}
