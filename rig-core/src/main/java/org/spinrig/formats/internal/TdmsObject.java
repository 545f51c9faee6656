package org.spinrig.formats.internal;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spinrig.datafiles.internal.Bytes;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Encoding;
import org.spinrig.datafiles.internal.Extents;
import org.spinrig.input.internal.TextFiles;

/** A TDMS file, group or channel: its properties, and how its latest segment lays out its data. */
final class TdmsObject {
  static final int STRING = 0x20;
  private static final int NO_DATA = -1;
  private static final int AS_BEFORE = 0;
  private static final int DAQMX_ANALOGUE = 0x1269;
  private static final Set<Integer> DAQMX_DIGITAL = Set.of(0x126A, 0x1369);
  private static final int MOST_PROPERTIES = 2000;
  private static final Pattern PART = Pattern.compile("/'((?:[^']++|'')*+)'");
  private static final List<Encoding> NUMBERS =
      List.of(
          Encoding.INT8,
          Encoding.INT16,
          Encoding.INT32,
          Encoding.INT64,
          Encoding.UINT8,
          Encoding.UINT16,
          Encoding.UINT32,
          Encoding.UINT64,
          Encoding.FLOAT32,
          Encoding.FLOAT64);
  private static final List<Encoding> DAQMX_NUMBERS =
      List.of(
          Encoding.UINT8,
          Encoding.INT8,
          Encoding.UINT16,
          Encoding.INT16,
          Encoding.UINT32,
          Encoding.INT32,
          Encoding.UINT64,
          Encoding.INT64,
          Encoding.FLOAT32,
          Encoding.FLOAT64);
  private static final Map<Integer, Integer> OTHER_SIZES =
      Map.of(0, 0, 0x0B, 16, 0x1B, 16, 0x08000C, 8, 0x10000D, 16);

  final List<String> path;
  final Map<String, Object> properties = new HashMap<>();
  final Extents extents;
  Optional<Encoding> encoding = Optional.empty();
  Optional<Daqmx> daqmx = Optional.empty();
  boolean described;
  boolean hasData;
  int type;
  long count;
  long bytes;

  /**
   * Where a channel lies in the rows of one of the hardware's buffers. {@code bit} is -1 unless it
   * is a line.
   */
  record Daqmx(int buffer, int offset, int bit, int[] widths) {}

  TdmsObject(String written, Bytes file) {
    path = PART.matcher(written).results().map(part -> part.group(1).replace("''", "'")).toList();
    extents = new Extents(file);
  }

  /** Throws {@link IllegalArgumentException} with the cause, if the metadata cannot be right. */
  void read(ByteBuffer metadata) {
    int index = metadata.getInt();
    hasData = index != NO_DATA;
    if (index == AS_BEFORE && !described) {
      throw new IllegalArgumentException("a channel refers to an earlier layout, and has none");
    }
    if (hasData && index != AS_BEFORE) {
      readLayout(metadata, index);
    }
    for (int left = bounded(metadata, 8); left > 0; left--) {
      String name = text(metadata);
      Object value = value(metadata);
      if (properties.size() < MOST_PROPERTIES
          || name.startsWith("wf_")
          || name.startsWith("NI_")
          || properties.containsKey(name)) {
        properties.put(name, value);
      }
    }
  }

  private void readLayout(ByteBuffer metadata, int index) {
    type = metadata.getInt();
    int dimension = metadata.getInt();
    count = metadata.getLong();
    if (dimension != 1 || count < 0 || count > DataFile.MOST_BYTES / 16) {
      throw new IllegalArgumentException(
          "a channel claims "
              + Long.toUnsignedString(count)
              + " values in "
              + dimension
              + " dimensions");
    }
    described = true;
    daqmx = Optional.empty();
    if (index == DAQMX_ANALOGUE || DAQMX_DIGITAL.contains(index)) {
      readDaqmx(metadata, index != DAQMX_ANALOGUE);
      return;
    }
    encoding = encodingOf(type);
    bytes = type == STRING ? metadata.getLong() : count * sizeOf(type);
    if (bytes < 0 || bytes > DataFile.MOST_BYTES) {
      throw new IllegalArgumentException(
          "a channel claims " + Long.toUnsignedString(bytes) + " bytes");
    }
  }

  private void readDaqmx(ByteBuffer metadata, boolean digital) {
    int scalers = bounded(metadata, 17);
    int code = metadata.getInt();
    int buffer = metadata.getInt();
    int offset = metadata.getInt();
    metadata.get(
        new byte[digital ? 5 + 17 * Math.max(0, scalers - 1) : 8 + 20 * Math.max(0, scalers - 1)]);
    int[] widths = IntStream.range(0, bounded(metadata, 4)).map(i -> metadata.getInt()).toArray();
    encoding =
        code == -1
            ? Optional.of(Encoding.TIMESTAMP)
            : code >= 0 && code < DAQMX_NUMBERS.size()
                ? Optional.of(DAQMX_NUMBERS.get(code))
                : Optional.empty();
    int at = digital ? offset / 8 : offset;
    if (scalers < 1
        || encoding.isEmpty()
        || widths.length > 256
        || buffer < 0
        || buffer >= widths.length
        || offset < 0
        || IntStream.of(widths).anyMatch(width -> width <= 0 || width > 1 << 16)
        || at > widths[buffer] - encoding.get().size) {
      throw new IllegalArgumentException("a DAQmx channel lies outside its buffer");
    }
    daqmx = Optional.of(new Daqmx(buffer, at, digital ? offset % 8 : -1, widths));
  }

  double number(String property) {
    return properties.get(property) instanceof Double number ? number : Double.NaN;
  }

  String text(String property) {
    return properties.get(property) instanceof String text ? text : "";
  }

  /** A count of things that each take at least so many of the remaining bytes. */
  static int bounded(ByteBuffer metadata, int leastBytes) {
    int count = metadata.getInt();
    if (count < 0 || count > metadata.remaining() / leastBytes) {
      throw new IllegalArgumentException(
          "a count of " + Integer.toUnsignedString(count) + " does not fit in its segment");
    }
    return count;
  }

  static String text(ByteBuffer metadata) {
    byte[] letters = new byte[bounded(metadata, 1)];
    metadata.get(letters);
    return TextFiles.text(letters);
  }

  private static Object value(ByteBuffer metadata) {
    int type = metadata.getInt();
    if (type == STRING) {
      return text(metadata);
    }
    byte[] stored = new byte[sizeOf(type)];
    metadata.get(stored);
    return encodingOf(type)
        .map(known -> known.get(ByteBuffer.wrap(stored).order(metadata.order()), 0))
        .orElse(Double.NaN);
  }

  private static Optional<Encoding> encodingOf(int type) {
    return type >= 1 && type <= NUMBERS.size()
        ? Optional.of(NUMBERS.get(type - 1))
        : Optional.ofNullable(
            Map.of(
                    0x19,
                    Encoding.FLOAT32,
                    0x1A,
                    Encoding.FLOAT64,
                    0x21,
                    Encoding.UINT8,
                    0x44,
                    Encoding.TIMESTAMP)
                .get(type));
  }

  private static int sizeOf(int type) {
    return encodingOf(type)
        .map(known -> known.size)
        .or(() -> Optional.ofNullable(OTHER_SIZES.get(type)))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no data type 0x" + Integer.toHexString(type)));
  }
}
