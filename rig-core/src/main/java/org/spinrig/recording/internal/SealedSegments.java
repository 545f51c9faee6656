package org.spinrig.recording.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.input.internal.Place;
import org.spinrig.stand.internal.Layout;

/**
 * Reads a recording of format 2. A segment that fails its checksum becomes NaN, and the next sound
 * one is sought.
 */
final class SealedSegments {
  private static final int BLOCK_SCANS = 4096;
  private static final int MOST_METADATA = 1 << 24;

  private final Path path;
  private final FileChannel file;
  private final Layout layout;
  private final long size;
  private final float[] samples;
  private ByteBuffer segment = ByteBuffer.allocate(SegmentSeal.END).order(ByteOrder.LITTLE_ENDIAN);

  SealedSegments(Path path, FileChannel file, Layout layout) throws IOException {
    this.path = path;
    this.file = file;
    this.layout = layout;
    size = file.size();
    samples = new float[BLOCK_SCANS * layout.width()];
  }

  List<Damage> replay(SampleSink sink) throws IOException {
    List<Damage> damage = new ArrayList<>();
    long scan = 0;
    for (long at = 0; at < size; ) {
      long sound = at;
      while (sound < size && !load(sound, scan)) {
        sound = nextTag(sound + 1);
      }
      if (sound >= size) {
        damage.add(new Damage(at, size, scan, 0, true));
        break;
      }
      long missing = SegmentSeal.firstScan(segment) - scan;
      if (missing > 0 || sound > at) {
        damage.add(new Damage(at, sound, scan, missing, false));
        Arrays.fill(samples, Float.NaN);
        for (long left = missing; left > 0; left -= BLOCK_SCANS) {
          sink.accept(samples, (int) Math.min(BLOCK_SCANS, left));
        }
      }
      scan += missing + play(sink);
      at = sound + segment.limit();
    }
    return damage;
  }

  /**
   * True if a sound segment that does not go back in time starts here. It is then in the buffer.
   */
  private boolean load(long at, long leastScan) throws IOException {
    if (at + SegmentSeal.END > size) {
      return false;
    }
    Tdms.read(file, segment, at, SegmentSeal.END);
    long length = segment.getLong(Tdms.LENGTH_AT);
    long metadata = segment.getLong(Tdms.METADATA_LENGTH_AT);
    long most =
        MOST_METADATA + (long) TdmsWriter.segmentScans(layout) * layout.width() * Float.BYTES;
    if (segment.getInt(0) != Tdms.TAG
        || metadata < SegmentSeal.END - Tdms.LEAD_IN
        || length < metadata
        || length > Math.min(most, size - at - Tdms.LEAD_IN)) {
      return false;
    }
    int bytes = Math.toIntExact(Tdms.LEAD_IN + length);
    if (bytes > segment.capacity()) {
      segment = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
    Tdms.read(file, segment, at, bytes);
    return SegmentSeal.isIntact(segment) && SegmentSeal.firstScan(segment) >= leastScan;
  }

  private long nextTag(long from) throws IOException {
    ByteBuffer window = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    for (long at = from; at + Integer.BYTES <= size; at += window.limit() - 3) {
      Tdms.read(file, window, at, (int) Math.min(window.capacity(), size - at));
      for (int i = 0; i + Integer.BYTES <= window.limit(); i++) {
        if (window.getInt(i) == Tdms.TAG) {
          return at + i;
        }
      }
    }
    return size;
  }

  private int play(SampleSink sink) {
    int objects = segment.getInt(Tdms.LEAD_IN);
    FloatBuffer data =
        segment
            .position(Tdms.LEAD_IN + (int) segment.getLong(Tdms.METADATA_LENGTH_AT))
            .asFloatBuffer();
    if ((objects != 1 && objects != layout.width() + 2) || data.remaining() % layout.width() != 0) {
      throw Place.of(path).error("its channels are not those of the folder's rig.yaml");
    }
    while (data.hasRemaining()) {
      int count = Math.min(samples.length, data.remaining());
      data.get(samples, 0, count);
      sink.accept(samples, count / layout.width());
    }
    return data.limit() / layout.width();
  }
}
