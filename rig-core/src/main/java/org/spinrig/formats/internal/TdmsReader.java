package org.spinrig.formats.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.units.internal.Dimension;

/** NI TDMS 1.0 and 2.0. Only the segments' metadata is read here; the samples stay in the file. */
final class TdmsReader {
  private static final int TAG = 0x6D534454;
  private static final int LEAD_IN = 28;
  private static final int METADATA = 1 << 1;
  private static final int NEW_OBJECTS = 1 << 2;
  private static final int RAW_DATA = 1 << 3;
  private static final int INTERLEAVED = 1 << 5;
  private static final int BIG_ENDIAN = 1 << 6;
  private static final int MOST_METADATA = 1 << 24;
  private static final int MOST_PIECES = 1_000_000;

  private final DataFile file;
  private final Map<String, TdmsObject> objects = new LinkedHashMap<>();
  private final Set<TdmsObject> active = new LinkedHashSet<>();

  private TdmsReader(DataFile file) {
    this.file = file;
  }

  static void read(DataFile file) {
    file.setFormat("TDMS");
    TdmsReader reader = new TdmsReader(file);
    long size = file.bytes().size();
    long at = 0;
    while (at < size) {
      at = reader.segment(at, size);
    }
    reader.objects.values().stream()
        .filter(object -> object.path.size() == 2)
        .forEach(reader::describe);
    file.markSimulatedIf(
        reader.objects.values().stream()
            .anyMatch(object -> object.path.isEmpty() && object.text("simulated").equals("true")));
  }

  /** Gives the place of the next segment. */
  private long segment(long at, long size) {
    ByteBuffer lead = file.bytes().slice(at, LEAD_IN, ByteOrder.LITTLE_ENDIAN);
    if (lead.limit() < LEAD_IN || lead.getInt() != TAG) {
      file.warnCutShort("or damaged at byte " + at);
      return size;
    }
    int contents = lead.getInt();
    lead.order((contents & BIG_ENDIAN) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
        .getInt();
    long length = lead.getLong();
    long metadata = lead.getLong();
    long room = size - at - LEAD_IN;
    // A writer that crashed leaves the length as all ones.
    if (length < -1
        || length > DataFile.MOST_BYTES
        || metadata < 0
        || metadata > MOST_METADATA
        || (length >= 0 && metadata > length)) {
      throw file.damaged(
          at,
          "a segment claims "
              + Long.toUnsignedString(length)
              + " bytes, with "
              + Long.toUnsignedString(metadata)
              + " of metadata");
    }
    if (length < 0 || length > room) {
      file.warnCutShort("in the segment at byte " + at);
      length = room;
    }
    if (metadata <= length) {
      try {
        if ((contents & METADATA) != 0) {
          readMetadata(
              file.bytes().slice(at + LEAD_IN, (int) metadata, lead.order()),
              (contents & NEW_OBJECTS) != 0);
        }
        if ((contents & RAW_DATA) != 0 && length > metadata) {
          place(
              at + LEAD_IN + metadata,
              length - metadata,
              (contents & INTERLEAVED) != 0,
              lead.order());
        }
      } catch (IllegalArgumentException e) {
        throw file.damaged(at, String.valueOf(e.getMessage()));
      }
    }
    return at + LEAD_IN + length;
  }

  private void readMetadata(ByteBuffer metadata, boolean afresh) {
    if (afresh) {
      active.clear();
    }
    for (int left = TdmsObject.bounded(metadata, 12); left > 0; left--) {
      TdmsObject object =
          objects.computeIfAbsent(
              TdmsObject.text(metadata), path -> new TdmsObject(path, file.bytes()));
      file.requireChannels(objects.size() / 2);
      object.read(metadata);
      active.add(object);
    }
  }

  /**
   * A chunk is blocks of rows, one after the other. A channel that is not interleaved has a block
   * to itself.
   */
  private record Block(long rows, long width, Map<TdmsObject, Long> offsets) {}

  private void place(long at, long length, boolean interleaved, ByteOrder order) {
    List<Block> blocks =
        blocks(
            active.stream().filter(object -> object.hasData && object.count > 0).toList(),
            interleaved);
    long chunk = blocks.stream().mapToLong(block -> block.rows() * block.width()).sum();
    if (chunk <= 0 || chunk > DataFile.MOST_BYTES) {
      throw new IllegalArgumentException(
          "a segment of " + length + " bytes claims chunks of " + chunk);
    }
    if (length % chunk != 0) {
      file.warnCutShort("within a chunk of samples");
    }
    long start = 0;
    for (Block block : blocks) {
      long from = at + start;
      long spare =
          block.width() == 0
              ? 0
              : Math.min(block.rows(), Math.max(0, length % chunk - start) / block.width());
      block
          .offsets()
          .forEach(
              (object, offset) ->
                  object.encoding.ifPresent(
                      encoding ->
                          object
                              .extents
                              .add(
                                  from + offset,
                                  (int) block.width(),
                                  block.rows(),
                                  encoding,
                                  order,
                                  chunk,
                                  length / chunk)
                              .add(
                                  from + offset + length / chunk * chunk,
                                  (int) block.width(),
                                  spare,
                                  encoding,
                                  order)));
      start += block.rows() * block.width();
    }
    if (active.stream().mapToLong(object -> object.extents.pieces()).sum() > MOST_PIECES) {
      throw file.error("it is in over " + MOST_PIECES + " uneven pieces; defragment it first");
    }
  }

  private static List<Block> blocks(List<TdmsObject> channels, boolean interleaved) {
    if (channels.stream().anyMatch(channel -> channel.daqmx.isPresent())) {
      int[] widths = channels.get(0).daqmx.map(TdmsObject.Daqmx::widths).orElse(new int[0]);
      if (channels.stream()
          .anyMatch(
              channel ->
                  channel.daqmx.filter(own -> Arrays.equals(own.widths(), widths)).isEmpty())) {
        throw new IllegalArgumentException("its channels disagree on their DAQmx buffers");
      }
      return IntStream.range(0, widths.length)
          .mapToObj(
              buffer -> {
                Map<TdmsObject, Long> offsets = new HashMap<>();
                channels.forEach(
                    channel ->
                        channel
                            .daqmx
                            .filter(own -> own.buffer() == buffer)
                            .ifPresent(own -> offsets.put(channel, (long) own.offset())));
                return new Block(
                    offsets.keySet().stream().mapToLong(channel -> channel.count).max().orElse(0),
                    widths[buffer],
                    offsets);
              })
          .toList();
    }
    if (!interleaved || channels.size() < 2) {
      return channels.stream()
          .map(
              channel ->
                  channel.type == TdmsObject.STRING
                      ? new Block(1, channel.bytes, Map.of())
                      : new Block(
                          channel.count, channel.bytes / channel.count, Map.of(channel, 0L)))
          .toList();
    }
    Map<TdmsObject, Long> offsets = new HashMap<>();
    long width = 0;
    for (TdmsObject channel : channels) {
      if (channel.type == TdmsObject.STRING || channel.count != channels.get(0).count) {
        throw new IllegalArgumentException("interleaved channels differ in length");
      }
      offsets.put(channel, width);
      width += channel.bytes / channel.count;
    }
    return List.of(new Block(channels.get(0).count, width, offsets));
  }

  private void describe(TdmsObject channel) {
    String name = channel.path.get(1);
    if (channel.described && channel.encoding.isEmpty()) {
      file.addOther(
          name, channel.type == TdmsObject.STRING ? "text" : "complex or extended numbers");
      return;
    }
    if (channel.text("wf_xunit_string").equalsIgnoreCase("Hz")
        || channel.text("wf_xname").toLowerCase(Locale.ROOT).startsWith("freq")) {
      file.addOther(name, "a spectrum");
      return;
    }
    int bit = channel.daqmx.map(TdmsObject.Daqmx::bit).orElse(-1);
    Samples samples =
        bit < 0
            ? channel.extents
            : channel.extents.map(port -> (double) (((long) port >> bit) & 1));
    String unit = channel.text("unit_string");
    try {
      samples =
          Stream.of(channel.path, channel.path.subList(0, 1), List.<String>of())
              .flatMap(path -> objects.values().stream().filter(object -> object.path.equals(path)))
              .filter(TdmsScaling::isStatedBy)
              .findFirst()
              .map(TdmsScaling::of)
              .map(samples::map)
              .orElse(samples);
    } catch (IllegalArgumentException e) {
      file.warn(
          "Channel '"
              + name
              + "' has a "
              + e.getMessage()
              + " scale, which is not applied: its values are raw.");
      unit = "";
    }
    String xUnit = channel.text("wf_xunit_string");
    double seconds = Dimension.TIME.hasUnit(xUnit) ? Dimension.TIME.parse("1 " + xUnit) : 1;
    file.add(
        new Trace(
            name,
            channel.path.get(0) + "/" + name,
            channel.path.get(0),
            unit,
            Timing.even(
                seconds * channel.number("wf_start_offset"),
                1 / (seconds * channel.number("wf_increment"))),
            samples));
  }
}
