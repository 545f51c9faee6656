package org.spinrig.formats.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.json.internal.Json;
import org.spinrig.units.internal.Figures;

/** 32-bit floating point in the channels' own units; RF64 from 4 GB on. */
final class WavWriter {
  private WavWriter() {}

  static void write(List<Trace> traces, boolean simulated, OutputStream out) throws IOException {
    double rate = traces.get(0).timing().rate();
    long frames = traces.get(0).samples().count();
    int frame = Float.BYTES * traces.size();
    if (rate * frame > 0xFFFFFFFFL) {
      throw new IOException("a WAV header cannot hold a rate of " + Figures.of(rate, "Hz"));
    }
    ObjectNode notes =
        Json.object().put("spinrig_format", 1).put("simulated", simulated).put("rate_hz", rate);
    ArrayNode channels = notes.putArray("channels");
    traces.forEach(
        trace ->
            channels
                .addObject()
                .put("name", trace.name())
                .put("unit", trace.unit())
                .put("start_s", trace.timing().start()));
    byte[] text = Json.write(notes, false).getBytes(US_ASCII);
    byte[] comment = Arrays.copyOf(text, text.length / 2 * 2 + 2);
    long data = frames * frame;
    boolean large = data + comment.length + 200 > 0xFFFFFFFFL;
    ByteBuffer head =
        ByteBuffer.allocate(comment.length + 78 + (large ? 36 : 0)).order(ByteOrder.LITTLE_ENDIAN);
    long riff = head.capacity() - 8 + data;
    tag(tag(head, large ? "RF64" : "RIFF").putInt(large ? -1 : (int) riff), "WAVE");
    if (large) {
      tag(head, "ds64").putInt(28).putLong(riff).putLong(data).putLong(frames).putInt(0);
    }
    long whole = Math.max(1, Math.round(rate));
    tag(head, "fmt ")
        .putInt(18)
        .putShort((short) 3)
        .putShort((short) traces.size())
        .putInt((int) whole)
        .putInt((int) (whole * frame))
        .putShort((short) frame)
        .putShort((short) 32)
        .putShort((short) 0);
    tag(head, "fact").putInt(4).putInt(large ? -1 : (int) frames);
    tag(tag(head, "LIST").putInt(12 + comment.length), "INFOICMT")
        .putInt(comment.length)
        .put(comment);
    out.write(tag(head, "data").putInt(large ? -1 : (int) data).array());
    List<DoubleSupplier> readers = traces.stream().map(trace -> trace.samples().reader()).toList();
    ByteBuffer row = ByteBuffer.allocate(frame).order(ByteOrder.LITTLE_ENDIAN);
    for (long i = 0; i < frames; i++) {
      readers.forEach(reader -> row.putFloat((float) reader.getAsDouble()));
      out.write(row.clear().array());
    }
  }

  private static ByteBuffer tag(ByteBuffer head, String letters) {
    return head.put(letters.getBytes(US_ASCII));
  }
}
