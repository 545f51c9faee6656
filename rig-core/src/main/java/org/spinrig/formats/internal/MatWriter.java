package org.spinrig.formats.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.spinrig.datafiles.internal.Trace;

/**
 * MAT version 5, written in a stream: a column for each channel, and variables that describe them.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
final class MatWriter {
  private static final int CELL = 1;
  private static final int CHAR = 4;
  private static final int DOUBLE = 6;
  private static final int UTF16_DATA = 17;
  private static final int DOUBLE_DATA = 9;
  private static final long MOST_VALUES = (Integer.MAX_VALUE - 256) / Double.BYTES;

  private MatWriter() {}

  static void write(List<Trace> traces, boolean simulated, OutputStream out) throws IOException {
    if (traces.get(0).samples().count() > MOST_VALUES) {
      throw new IOException(
          "a MAT variable holds at most "
              + MOST_VALUES
              + " samples; choose a shorter time with --from and --until");
    }
    out.write(
        buffer(128)
            .put(
                String.format("%-116s", "MATLAB 5.0 MAT-file, written by Spinrig")
                    .getBytes(US_ASCII))
            .putLong(0)
            .putShort((short) 0x0100)
            .put("IM".getBytes(US_ASCII))
            .array());
    List<String> taken =
        new ArrayList<>(
            List.of(
                "rate_hz",
                "simulated",
                "channel_variables",
                "channel_names",
                "channel_units",
                "channel_start_s"));
    List<String> variables = new ArrayList<>();
    for (Trace trace : traces) {
      String stem =
          trace
              .name()
              .replaceAll("\\W", "_")
              .replaceFirst("^(?![A-Za-z])", "ch")
              .replaceAll("(?<=^.{55}).*", "");
      String name =
          Stream.iterate(1, n -> n + 1)
              .map(n -> n == 1 ? stem : stem + "_" + n)
              .filter(each -> !taken.contains(each))
              .findFirst()
              .orElseThrow();
      taken.add(name);
      variables.add(name);
    }
    texts(out, "channel_variables", variables);
    texts(out, "channel_names", traces.stream().map(Trace::name).toList());
    texts(out, "channel_units", traces.stream().map(Trace::unit).toList());
    Iterator<Trace> each = traces.iterator();
    numbers(out, "channel_start_s", traces.size(), () -> each.next().timing().start());
    numbers(out, "rate_hz", 1, traces.get(0).timing()::rate);
    numbers(out, "simulated", 1, () -> simulated ? 1 : 0);
    for (int i = 0; i < traces.size(); i++) {
      numbers(
          out,
          variables.get(i),
          (int) traces.get(i).samples().count(),
          traces.get(i).samples().reader());
    }
  }

  private static void numbers(OutputStream out, String name, int count, DoubleSupplier values)
      throws IOException {
    out.write(head(DOUBLE, name, count, 1, 8 + Double.BYTES * count));
    ByteBuffer word = buffer(8);
    out.write(word.putInt(DOUBLE_DATA).putInt(Double.BYTES * count).array());
    for (int i = 0; i < count; i++) {
      out.write(word.putDouble(0, values.getAsDouble()).array());
    }
  }

  private static void texts(OutputStream out, String name, List<String> texts) throws IOException {
    ByteArrayOutputStream cells = new ByteArrayOutputStream();
    for (String text : texts) {
      byte[] data = element(UTF16_DATA, text.getBytes(StandardCharsets.UTF_16LE));
      cells.write(
          head(
              CHAR,
              "",
              text.isEmpty() ? 0 : 1,
              text.codePointCount(0, text.length()),
              data.length));
      cells.write(data);
    }
    out.write(head(CELL, name, texts.size(), 1, cells.size()));
    cells.writeTo(out);
  }

  /** All of an array but its contents, which take {@code length} bytes. */
  private static byte[] head(int kind, String name, int rows, int columns, int length) {
    byte[] label = element(1, name.getBytes(US_ASCII));
    return buffer(40 + label.length)
        .putInt(MatReader.MATRIX)
        .putInt(32 + label.length + length)
        .put(element(6, buffer(8).putInt(kind).array()))
        .put(element(5, buffer(8).putInt(rows).putInt(columns).array()))
        .put(label)
        .array();
  }

  private static byte[] element(int type, byte[] data) {
    return buffer(8 + (data.length + 7) / 8 * 8).putInt(type).putInt(data.length).put(data).array();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
