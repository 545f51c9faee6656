package org.spinrig.recording.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.input.internal.Place;
import org.spinrig.stand.internal.Layout;

/**
 * Reads a recording of format 1, which has no checksums. A file cut short gives the scans that are
 * whole.
 */
final class PlainSegments {
  private static final int BLOCK_SCANS = 4096;

  private PlainSegments() {}

  static void replay(Path path, FileChannel file, Layout layout, SampleSink sink)
      throws IOException {
    int scanBytes = layout.width() * Float.BYTES;
    ByteBuffer bytes = ByteBuffer.allocate(BLOCK_SCANS * scanBytes).order(ByteOrder.LITTLE_ENDIAN);
    float[] samples = new float[BLOCK_SCANS * layout.width()];
    long size = file.size();
    long at = 0;
    while (at + Tdms.LEAD_IN + Integer.BYTES <= size) {
      Tdms.read(file, bytes, at, Tdms.LEAD_IN + Integer.BYTES);
      long length = bytes.getLong(Tdms.LENGTH_AT);
      long metadata = bytes.getLong(Tdms.METADATA_LENGTH_AT);
      boolean sameChannels = metadata == 0 || bytes.getInt(Tdms.LEAD_IN) == layout.width() + 2;
      if (bytes.getInt(0) != Tdms.TAG
          || metadata < 0
          || length < metadata
          || (length - metadata) % scanBytes != 0
          || !sameChannels) {
        throw Place.of(path)
            .error("damaged at byte " + at + ", or not the recording of this rig file");
      }
      long end = at + Tdms.LEAD_IN + Math.min(length, size);
      for (at += Tdms.LEAD_IN + Math.min(metadata, size); at + scanBytes <= Math.min(end, size); ) {
        int scans = (int) Math.min(BLOCK_SCANS, (Math.min(end, size) - at) / scanBytes);
        Tdms.read(file, bytes, at, scans * scanBytes);
        bytes.asFloatBuffer().get(samples, 0, scans * layout.width());
        sink.accept(samples, scans);
        at += (long) scans * scanBytes;
      }
      at = end;
    }
  }
}
