package org.spinrig.recording.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;

/** Writes a recording as TDMS, in segments of a quarter of a second that each stand complete. */
public final class TdmsWriter implements SampleSink, Closeable {
  private static final int FORMAT = 1;
  private static final String GROUP = "/'rig'";

  private final FileChannel file;
  private final Layout layout;
  private final Map<String, Object> properties;
  private final ByteBuffer samples;
  private long syncedAt = System.nanoTime();
  private int describedScans = -1;

  public TdmsWriter(Path path, Layout layout, Map<String, String> notes) throws IOException {
    this.layout = layout;
    properties = new TreeMap<>(notes);
    properties.put("spinrig_format", FORMAT);
    int scans = (int) Math.ceil(layout.rate() / 4);
    samples =
        ByteBuffer.allocate(scans * layout.width() * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  @Override
  public void accept(float[] interleaved, int scans) {
    try {
      for (int i = 0; i < scans * layout.width(); i++) {
        samples.putFloat(interleaved[i]);
        if (!samples.hasRemaining()) {
          writeSegment();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the recording: " + TextFiles.cause(e), e);
    }
  }

  private void writeSegment() throws IOException {
    samples.flip();
    int scans = samples.remaining() / Float.BYTES / layout.width();
    ByteBuffer metadata = scans == describedScans ? ByteBuffer.allocate(0) : metadata(scans);
    describedScans = scans;
    int contents =
        (scans > 0 ? Tdms.HAS_RAW_DATA | Tdms.INTERLEAVED : 0)
            | (metadata.hasRemaining() ? Tdms.HAS_METADATA | Tdms.NEW_OBJECT_LIST : 0);
    ByteBuffer leadIn = ByteBuffer.allocate(Tdms.LEAD_IN).order(ByteOrder.LITTLE_ENDIAN);
    leadIn.putInt(Tdms.TAG).putInt(contents).putInt(Tdms.VERSION);
    leadIn
        .putLong((long) metadata.remaining() + samples.remaining())
        .putLong(metadata.remaining())
        .flip();
    ByteBuffer[] parts = {leadIn, metadata, samples};
    try {
      while (metadata.hasRemaining() || samples.hasRemaining()) {
        file.write(parts);
      }
    } finally {
      samples.clear();
    }
    if (System.nanoTime() - syncedAt > 400_000_000L) {
      file.force(false);
      syncedAt = System.nanoTime();
    }
  }

  private ByteBuffer metadata(int scans) {
    int text = properties.toString().length() + layout.channels().toString().length();
    ByteBuffer out =
        ByteBuffer.allocate(1024 * (layout.width() + 1) + 8 * text).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(layout.width() + 2);
    putProperties(putText(out, "/").putInt(Tdms.NO_RAW_DATA), properties);
    putProperties(putText(out, GROUP).putInt(Tdms.NO_RAW_DATA), Map.of());
    for (Channel channel : layout.channels()) {
      putText(out, GROUP + "/'" + channel.name().replace("'", "''") + "'");
      out.putInt(20).putInt(Tdms.FLOAT32).putInt(1).putLong(scans);
      putProperties(
          out,
          new TreeMap<>(
              Map.of(
                  "unit_string",
                  channel.unit(),
                  "units_per_volt",
                  channel.scale(),
                  "wf_increment",
                  1 / layout.rate(),
                  "wf_start_offset",
                  layout.delayOf(channel),
                  "wf_xname",
                  "Time",
                  "wf_xunit_string",
                  "s")));
    }
    return out.flip();
  }

  private static void putProperties(ByteBuffer out, Map<String, Object> properties) {
    out.putInt(properties.size());
    properties.forEach(
        (name, value) -> {
          putText(out, name);
          if (value instanceof Double number) {
            out.putInt(Tdms.FLOAT64).putDouble(number);
          } else if (value instanceof Integer number) {
            out.putInt(Tdms.INT32).putInt(number);
          } else {
            putText(out.putInt(Tdms.STRING), value.toString());
          }
        });
  }

  private static ByteBuffer putText(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return out.putInt(bytes.length).put(bytes);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (samples.position() > 0 || describedScans < 0) {
        writeSegment();
      }
      file.force(true);
    }
  }
}
