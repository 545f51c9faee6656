package org.spinrig.lines.internal;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spinrig.devices.internal.SampleSource;

/** What a decoder passed on, for streams of one channel. */
public final class Heard implements SampleSource.Receiver {
  public final List<Float> samples = new ArrayList<>();
  public final List<String> events = new ArrayList<>();

  @Override
  public void volts(float[] interleaved, int scans) {
    IntStream.range(0, scans).forEach(i -> samples.add(interleaved[i]));
  }

  @Override
  public void lost(int scans) {
    events.add("lost " + scans + " after " + samples.size());
  }

  @Override
  public void failed(String cause) {
    events.add(cause);
  }

  /** The bytes, arriving so many at a time. */
  public static DataInputStream inPieces(byte[] bytes, int piece) {
    return new DataInputStream(
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int at, int most) {
            return super.read(into, at, Math.min(most, piece));
          }
        });
  }
}
