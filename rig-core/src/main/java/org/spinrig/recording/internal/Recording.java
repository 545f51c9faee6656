package org.spinrig.recording.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.stand.internal.Layout;

/** Plays back the TDMS file of a run. A file cut short gives the scans that are whole. */
public record Recording(Path path, Layout layout) implements Waveforms {
  private static final int BLOCK_SCANS = 4096;

  @Override
  public void replay(SampleSink sink) {
    int scanBytes = layout.width() * Float.BYTES;
    ByteBuffer bytes =
        ByteBuffer.allocate(Math.max(Tdms.LEAD_IN, BLOCK_SCANS * scanBytes))
            .order(ByteOrder.LITTLE_ENDIAN);
    float[] samples = new float[BLOCK_SCANS * layout.width()];
    try (FileChannel file = FileChannel.open(path)) {
      long size = file.size();
      long at = 0;
      while (at + Tdms.LEAD_IN + Integer.BYTES <= size) {
        read(file, bytes, at, Tdms.LEAD_IN + Integer.BYTES);
        long length = bytes.getLong(12);
        long metadata = bytes.getLong(20);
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
        for (at += Tdms.LEAD_IN + Math.min(metadata, size);
            at + scanBytes <= Math.min(end, size); ) {
          int scans = (int) Math.min(BLOCK_SCANS, (Math.min(end, size) - at) / scanBytes);
          read(file, bytes, at, scans * scanBytes);
          bytes.asFloatBuffer().get(samples, 0, scans * layout.width());
          sink.accept(samples, scans);
          at += (long) scans * scanBytes;
        }
        at = end;
      }
    } catch (IOException e) {
      throw Place.of(path).error(TextFiles.cause(e));
    }
  }

  private static void read(FileChannel file, ByteBuffer into, long at, int length)
      throws IOException {
    into.clear().limit(length);
    while (into.hasRemaining()) {
      if (file.read(into, at + into.position()) < 0) {
        throw new EOFException("the file shrank while it was read");
      }
    }
    into.flip();
  }
}
