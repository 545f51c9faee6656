package org.spinrig.labjack.internal;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.spinrig.devices.internal.SampleSource;

/** Turns stream packets into scans of volts. A scan may straddle two packets. */
final class T7Decoder {
  static final int MOST_SAMPLES = 512;

  private static final int HEADER_BYTES = 16;
  private static final int STREAM_FUNCTION = 76;
  private static final int DROPPING = 2940;
  private static final int RESUMED = 2941;
  private static final Map<Integer, String> ENDINGS =
      Map.of(
          2942, "its scans overlap: the rate is too high",
          2943, "it dropped more scans than it can count",
          2944, "it ended a burst",
          2945, "its buffer overflowed");

  private final int width;
  private final T7Calibration calibration;
  private final boolean countIncludesMarker;
  private final SampleSource.Receiver receiver;
  private final byte[] packet = new byte[HEADER_BYTES + 2 * MOST_SAMPLES];
  private final ByteBuffer fields = ByteBuffer.wrap(packet);
  private final float[] volts;
  private int filled;
  private int railed;
  private int nextNumber = -1;
  private int skipped;
  private int packetsWithoutMarker;
  private boolean markerCameFirst;

  T7Decoder(
      int width,
      T7Calibration calibration,
      boolean countIncludesMarker,
      SampleSource.Receiver receiver) {
    this.width = width;
    this.calibration = calibration;
    this.countIncludesMarker = countIncludesMarker;
    this.receiver = receiver;
    volts = new float[MOST_SAMPLES + width];
  }

  /** Reads one packet. An exception means that the stream is over, or its time is in doubt. */
  void readPacket(DataInputStream in) throws IOException {
    in.readFully(packet, 0, HEADER_BYTES);
    int bytes = fields.getChar(4) - 10;
    if (fields.getChar(2) != 0
        || packet[7] != STREAM_FUNCTION
        || bytes < 0
        || bytes > 2 * MOST_SAMPLES
        || bytes % 2 != 0) {
      throw new IOException("what it sends is not a T7 stream");
    }
    if (nextNumber >= 0 && fields.getChar(0) != nextNumber) {
      throw new IOException("stream packet " + nextNumber + " is missing");
    }
    nextNumber = (fields.getChar(0) + 1) & 0xFFFF;
    in.readFully(packet, HEADER_BYTES, bytes);
    noteStatus(fields.getChar(12), fields.getChar(14));
    for (int at = HEADER_BYTES; at < HEADER_BYTES + bytes; at += 2) {
      take(fields.getChar(at));
    }
    deliver();
    if (skipped > 0 && ++packetsWithoutMarker > 2) {
      throw new IOException("it skipped " + skipped + " scans without marking where");
    }
  }

  private void noteStatus(int status, int count) throws IOException {
    if (status == RESUMED) {
      int missing = count + (countIncludesMarker ? 0 : 1);
      if (markerCameFirst) {
        receiver.lost(Math.max(0, missing - 1));
      } else {
        skipped += missing;
      }
      markerCameFirst = false;
      packetsWithoutMarker = 0;
    } else if (status != 0 && status != DROPPING) {
      throw new IOException(
          ENDINGS.getOrDefault(status, "its stream failed") + " (status " + status + ")");
    }
  }

  /** A scan of all ones stands where scans were dropped. */
  private void take(int raw) {
    volts[filled++] = calibration.volts(raw);
    railed += raw == 0xFFFF ? 1 : 0;
    if (filled % width == 0) {
      if (railed == width) {
        filled -= width;
        deliver();
        receiver.lost(Math.max(1, skipped));
        markerCameFirst = skipped == 0;
        skipped = 0;
      }
      railed = 0;
    }
  }

  private void deliver() {
    int scans = filled / width;
    if (scans > 0) {
      receiver.volts(volts, scans);
      filled -= scans * width;
      System.arraycopy(volts, scans * width, volts, 0, filled);
    }
  }
}
