package org.spinrig.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Encoding;
import org.spinrig.datafiles.internal.Extents;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.json.internal.Json;

/** RIFF, RIFX and RF64 waves. Integers are given as stored; 24 bits count as the top of 32. */
final class WavReader {
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final long UNSTATED = 0xFFFFFFFFL;
  private static final int MOST_NOTES = 1 << 20;

  private final DataFile file;
  private final ByteOrder order;
  private @Nullable ByteBuffer format;
  private JsonNode notes = Json.object();
  private long dataAt;
  private long dataSize;

  private WavReader(DataFile file) {
    this.file = file;
    order =
        tag(file.bytes().slice(0, 4, ByteOrder.BIG_ENDIAN)).equals("RIFX")
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
  }

  static void read(DataFile file) {
    file.setFormat("WAV");
    WavReader reader = new WavReader(file);
    reader.walk();
    reader.describe();
  }

  private void walk() {
    long size = file.bytes().size();
    long longSize = UNSTATED;
    long at = 12;
    for (int chunks = 0; at + 8 <= size && chunks < 10_000; chunks++) {
      ByteBuffer head = file.bytes().slice(at, 8, order);
      String tag = tag(head);
      long length = Integer.toUnsignedLong(head.getInt());
      at += 8;
      switch (tag) {
        case "ds64" -> longSize = file.bytes().slice(at + 8, 8, order).getLong();
        case "fmt " -> format = file.bytes().slice(at, (int) Math.min(length, 40), order);
        case "LIST" -> readNotes(file.bytes().slice(at, (int) Math.min(length, MOST_NOTES), order));
        case "data" ->
            length =
                dataAt > 0 ? length : takeData(at, length == UNSTATED ? longSize : length, size);
        default -> {}
      }
      at += length + length % 2;
    }
  }

  private long takeData(long at, long stated, long size) {
    if (stated < 0 || stated > DataFile.MOST_BYTES) {
      throw file.damaged(
          at - 8, "it claims " + Long.toUnsignedString(stated) + " bytes of samples");
    }
    dataAt = at;
    dataSize = stated == 0 || stated == UNSTATED ? size - at : Math.min(stated, size - at);
    if (dataSize != stated) {
      file.warnCutShort(
          "or was never closed: its header says "
              + stated
              + " bytes of samples, and it has "
              + dataSize);
    }
    return dataSize;
  }

  /** Our own exports keep names, units and times in the comment. */
  private void readNotes(ByteBuffer list) {
    String text = ISO_8859_1.decode(list).toString();
    if (text.startsWith("INFOICMT") && text.startsWith("{", 12)) {
      try {
        notes = Json.parse(text.substring(12).replace("\0", ""));
      } catch (JsonProcessingException someoneElses) {
        notes = Json.object();
      }
    }
  }

  private void describe() {
    if (format == null || dataAt == 0) {
      throw file.error(
          "it is damaged or cut short: it has no "
              + (format == null ? "'fmt '" : "'data'")
              + " chunk");
    }
    int kind = Short.toUnsignedInt(format.getShort());
    int channels = Short.toUnsignedInt(format.getShort());
    long rate = Integer.toUnsignedLong(format.getInt());
    format.getInt();
    int frame = Short.toUnsignedInt(format.getShort());
    kind = kind == EXTENSIBLE && format.limit() >= 28 ? format.getInt(24) & 0xFFFF : kind;
    file.requireChannels(channels);
    if (channels == 0 || frame % channels != 0 || rate == 0) {
      throw file.error(
          "its header is damaged: "
              + channels
              + " channels in frames of "
              + frame
              + " bytes, at "
              + rate
              + " Hz");
    }
    Encoding encoding = encoding(kind, frame / channels);
    if (dataSize % frame != 0) {
      file.warnCutShort("within a frame");
    }
    file.markSimulatedIf(notes.path("simulated").asBoolean());
    double exact = notes.path("rate_hz").asDouble();
    for (int i = 0; i < channels; i++) {
      JsonNode own =
          notes.path("channels").path(notes.path("channels").size() == channels ? i : -1);
      Samples samples =
          new Extents(file.bytes())
              .add(dataAt + (long) i * encoding.size, frame, dataSize / frame, encoding, order);
      file.add(
          new Trace(
              own.path("name").asText(String.valueOf(i + 1)),
              own.path("unit").asText(""),
              Timing.even(
                  own.path("start_s").asDouble(),
                  Math.abs(exact - (double) rate) < 1 ? exact : (double) rate),
              encoding == Encoding.INT24 ? samples.map(value -> 256 * value) : samples));
    }
  }

  private Encoding encoding(int kind, int size) {
    Map<Integer, Encoding> known =
        kind == FLOAT
            ? Map.of(4, Encoding.FLOAT32, 8, Encoding.FLOAT64)
            : kind == PCM
                ? Map.of(
                    1,
                    Encoding.UINT8,
                    2,
                    Encoding.INT16,
                    3,
                    Encoding.INT24,
                    4,
                    Encoding.INT32,
                    8,
                    Encoding.INT64)
                : Map.of();
    return Optional.ofNullable(known.get(size))
        .orElseThrow(
            () ->
                file.error(
                    "its samples are of format "
                        + kind
                        + ", in "
                        + size
                        + " bytes; save it as plain PCM or floating point"));
  }

  private static String tag(ByteBuffer bytes) {
    byte[] letters = new byte[4];
    bytes.get(letters);
    return new String(letters, ISO_8859_1);
  }
}
