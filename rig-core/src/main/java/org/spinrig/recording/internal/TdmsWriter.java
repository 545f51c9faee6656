package org.spinrig.recording.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.stand.internal.Calibration;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;

/**
 * Writes a recording as TDMS, in sealed segments of a quarter of a second that each stand complete.
 */
public final class TdmsWriter implements SampleSink, Closeable {
  private static final int FORMAT = 2;
  private static final String GROUP = "/'rig'";

  private final FileChannel file;
  private final Layout layout;
  private final Map<String, Object> properties;
  private final FloatBuffer samples;
  private final ByteBuffer segment;
  private long written;
  private int describedScans = -1;

  public TdmsWriter(Path path, Layout layout, Map<String, String> notes) throws IOException {
    this.layout = layout;
    properties = new TreeMap<>(notes);
    properties.put("spinrig_format", FORMAT);
    samples = FloatBuffer.allocate(segmentScans(layout) * layout.width());
    int text = properties.toString().length() + layout.channels().toString().length();
    segment =
        ByteBuffer.allocateDirect(
                Float.BYTES * samples.capacity() + 1024 * (layout.width() + 1) + 8 * text)
            .order(ByteOrder.LITTLE_ENDIAN);
    file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  static int segmentScans(Layout layout) {
    return (int) Math.ceil(layout.rate() / 4);
  }

  public static double bytesPerSecond(Layout layout) {
    return layout.rate() * layout.width() * Float.BYTES + 4 * SegmentSeal.END;
  }

  @Override
  public void accept(float[] interleaved, int scans) {
    try {
      for (int done = 0; done < scans * layout.width(); ) {
        int count = Math.min(samples.remaining(), scans * layout.width() - done);
        samples.put(interleaved, done, count);
        done += count;
        if (!samples.hasRemaining()) {
          writeSegment();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the recording: " + TextFiles.cause(e), e);
    }
  }

  /**
   * Makes what is written survive a power cut. For another thread, so that writing need not wait
   * for the disk.
   */
  public void sync() throws IOException {
    file.force(false);
  }

  public long scans() {
    return written;
  }

  private void writeSegment() throws IOException {
    int scans = samples.flip().remaining() / layout.width();
    boolean described = scans == describedScans;
    describedScans = scans;
    segment
        .clear()
        .putInt(Tdms.TAG)
        .putInt(
            Tdms.HAS_METADATA
                | (described ? 0 : Tdms.NEW_OBJECT_LIST)
                | (scans > 0 ? Tdms.HAS_RAW_DATA | Tdms.INTERLEAVED : 0))
        .putInt(Tdms.VERSION)
        .position(Tdms.LEAD_IN);
    segment.putInt(described ? 1 : layout.width() + 2);
    Tdms.putText(segment, "/")
        .putInt(Tdms.NO_RAW_DATA)
        .putInt(2 + (described ? 0 : properties.size()));
    SegmentSeal.putProperties(segment, written);
    if (!described) {
      properties.forEach(this::putProperty);
      describeChannels(scans);
    }
    int metadata = segment.position() - Tdms.LEAD_IN;
    int length = metadata + Float.BYTES * samples.remaining();
    segment.asFloatBuffer().put(samples);
    samples.clear();
    written += scans;
    segment
        .putLong(Tdms.LENGTH_AT, length)
        .putLong(Tdms.METADATA_LENGTH_AT, metadata)
        .position(0)
        .limit(Tdms.LEAD_IN + length);
    SegmentSeal.seal(segment);
    while (segment.hasRemaining()) {
      file.write(segment);
    }
  }

  private void describeChannels(int scans) {
    Tdms.putText(segment, GROUP).putInt(Tdms.NO_RAW_DATA).putInt(0);
    for (Channel channel : layout.channels()) {
      Map<String, Object> own =
          new TreeMap<>(
              Map.of(
                  "unit_string",
                  channel.unit(),
                  channel.calibration().kind() == Calibration.Kind.DIGITAL
                      ? "units_per_range"
                      : "units_per_volt",
                  channel.calibration().slope(),
                  "wf_increment",
                  1 / layout.rate(),
                  "wf_start_offset",
                  layout.delayOf(channel),
                  "wf_xname",
                  "Time",
                  "wf_xunit_string",
                  "s"));
      Tdms.putText(segment, GROUP + "/'" + channel.name().replace("'", "''") + "'");
      segment.putInt(20).putInt(Tdms.FLOAT32).putInt(1).putLong(scans).putInt(own.size());
      own.forEach(this::putProperty);
    }
  }

  private void putProperty(String name, Object value) {
    Tdms.putText(segment, name);
    if (value instanceof Double number) {
      segment.putInt(Tdms.FLOAT64).putDouble(number);
    } else if (value instanceof Integer number) {
      segment.putInt(Tdms.INT32).putInt(number);
    } else {
      Tdms.putText(segment.putInt(Tdms.STRING), value.toString());
    }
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
