package org.spinrig.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinrig.csv.internal.TextOptions;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Encoding;
import org.spinrig.datafiles.internal.Extents;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Spool;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.units.internal.Dimension;

/** Universal files: the functions in datasets 58 and 58b. Other datasets are passed over. */
final class UffReader {
  private static final int HEADER_LINES = 11;
  private static final int LONGEST_LINE = 4096;
  private static final int TIME = 17;
  private static final int UNIT_COLUMN = 47;
  private static final List<String> FUNCTIONS =
      List.of(
          "a function of unstated kind",
          "a response that is not against time",
          "an auto spectrum",
          "a cross spectrum",
          "a frequency response function",
          "a transmissibility",
          "a coherence",
          "an auto correlation",
          "a cross correlation",
          "a power spectral density",
          "an energy spectral density",
          "a probability density",
          "a spectrum");

  private final DataFile file;
  private final TextOptions options;
  private final long size;
  private final byte[] buffer = new byte[LONGEST_LINE];
  private InputStream in;
  private long at;
  private int length;

  private UffReader(DataFile file, TextOptions options) {
    this.file = file;
    this.options = options;
    size = file.bytes().size();
    in = new BufferedInputStream(file.bytes().stream(0, size));
  }

  static void read(DataFile file, TextOptions options) {
    file.setFormat("UFF");
    UffReader reader = new UffReader(file, options);
    Set<String> passed = new TreeSet<>();
    while (reader.skipToDelimiter() && reader.next()) {
      List<String> words = List.of(reader.line().strip().split("\\s+"));
      if (words.get(0).matches("58b?")) {
        reader.function(words);
      } else {
        passed.add(passed.size() < 20 && words.get(0).matches("\\d{1,5}") ? words.get(0) : "?");
        reader.skipToDelimiter();
      }
    }
    if (file.traces().isEmpty() && file.others().isEmpty() && !passed.isEmpty()) {
      file.addOther("", "only datasets " + String.join(", ", passed) + ", and no function (58)");
    }
  }

  private void function(List<String> words) {
    long start = at;
    List<byte[]> header = new ArrayList<>();
    while (header.size() < HEADER_LINES && next()) {
      header.add(Arrays.copyOf(buffer, length));
    }
    if (header.size() < HEADER_LINES) {
      file.warnCutShort("in the header at byte " + start);
      return;
    }
    String name = text(header.get(0), 0);
    file.markSimulatedIf(
        header.stream().anyMatch(line -> text(line, 0).equals(UffWriter.SIMULATED)));
    double[] form = numbers(new String(header.get(6), ISO_8859_1));
    if (form.length < 5
        || !List.of(2.0, 4.0, 5.0, 6.0).contains(form[0])
        || !(form[1] >= 0 && form[1] <= Integer.MAX_VALUE)) {
      throw file.damaged(
          start,
          "record 7 should give a data type, a sound number of points and their spacing, but is '"
              + text(header.get(6), 0)
              + "'");
    }
    int function = whole(header.get(5), 5);
    int abscissa = whole(header.get(7), 10);
    String xUnit = text(header.get(7), UNIT_COLUMN);
    boolean againstTime =
        abscissa == TIME
            || (abscissa <= 1
                && !xUnit.equalsIgnoreCase("Hz")
                && (function == 1 || Dimension.TIME.hasUnit(xUnit)));
    boolean binary = words.get(0).endsWith("b");
    if (function > 1 || function < 0 || form[0] > 4 || !againstTime) {
      file.addOther(
          name,
          function >= 0 && function < FUNCTIONS.size()
              ? FUNCTIONS.get(function)
              : "a function of type " + function);
      seek(binary ? at + byteCount(words) : at);
      skipToDelimiter();
      return;
    }
    boolean even = form[2] != 0;
    List<Samples> columns =
        binary
            ? binary(words, form[0] == 4, even, (long) form[1])
            : ascii(even ? 1 : 2, (long) form[1]);
    Samples values = columns.get(columns.size() - 1);
    if (values.count() < form[1]) {
      file.warnCutShort(
          "in '"
              + name
              + "', which has "
              + values.count()
              + " of its "
              + (long) form[1]
              + " points");
    }
    double seconds = Dimension.TIME.hasUnit(xUnit) ? Dimension.TIME.parse("1 " + xUnit) : 1;
    String unit = text(header.get(8), UNIT_COLUMN);
    file.add(
        new Trace(
            name,
            unit.equals("NONE") ? "" : unit,
            even
                ? Timing.even(seconds * form[3], 1 / (seconds * form[4]))
                : Timing.of(columns.get(0).map(time -> seconds * time)),
            values));
  }

  private List<Samples> ascii(int width, long points) {
    Spool spool = file.spool();
    long from = spool.size();
    long count = 0;
    while (next() && !isDelimiter()) {
      double[] values = numbers(line());
      // With no line end after it, the last number may have lost digits.
      int whole = at > size ? values.length - 1 : values.length;
      for (int i = 0; i < whole && count < width * points; i++, count++) {
        spool.add(values[i]);
      }
    }
    long rows = count / width;
    return IntStream.range(0, width)
        .mapToObj(column -> spool.column(from, width, column, rows, Encoding.FLOAT64))
        .toList();
  }

  private List<Samples> binary(List<String> words, boolean precise, boolean even, long points) {
    long stated = byteCount(words);
    if (!words.get(2).equals("2")) {
      throw file.error("its numbers are in format " + words.get(2) + ", and only IEEE 754 is read");
    }
    ByteOrder order = words.get(1).equals("2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Encoding value = precise ? Encoding.FLOAT64 : Encoding.FLOAT32;
    // Writers disagree on the precision of a double record's abscissa.
    Encoding time = precise && stated != 12 * points ? Encoding.FLOAT64 : Encoding.FLOAT32;
    int stride = value.size + (even ? 0 : time.size);
    long rows = Math.min(points, Math.max(0, size - at) / stride);
    List<Samples> columns =
        List.of(
            new Extents(file.bytes()).add(at, stride, even ? 0 : rows, time, order),
            new Extents(file.bytes()).add(at + stride - value.size, stride, rows, value, order));
    seek(at + points * stride);
    skipToDelimiter();
    return columns;
  }

  private long byteCount(List<String> words) {
    if (words.size() < 5 || !words.get(4).matches("\\d{1,12}")) {
      throw file.damaged(
          at, "a 58b header should give its byte order, number format, lines and bytes");
    }
    return Long.parseLong(words.get(4));
  }

  /** Fortran fields, which a minus sign may leave with no space between them. */
  private double[] numbers(String line) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    int from = 0;
    for (int i = 1; i <= line.length(); i++) {
      if (i == line.length()
          || line.charAt(i) <= ' '
          || (line.charAt(i) == '-' && Character.isDigit(line.charAt(i - 1)))) {
        String field = line.substring(from, i).strip();
        from = i;
        if (!field.isEmpty()) {
          numbers.add(number(field, i == line.length() && at > size));
        }
      }
    }
    return numbers.build().toArray();
  }

  private double number(String field, boolean mayBeCut) {
    try {
      return Character.isLetter(field.charAt(field.length() - 1))
              && field.matches("(?i)[-+]?(nan|inf)")
          ? Double.NaN
          : Double.parseDouble(field.replace('D', 'E').replace('d', 'E'));
    } catch (NumberFormatException e) {
      if (mayBeCut) {
        return Double.NaN;
      }
      throw file.damaged(
          at - length - 1,
          "expected a number, found '" + field.substring(0, Math.min(40, field.length())) + "'");
    }
  }

  private int whole(byte[] line, int width) {
    String field = new String(line, 0, Math.min(width, line.length), ISO_8859_1).strip();
    return field.matches("\\d{1,9}") ? Integer.parseInt(field) : 0;
  }

  private String text(byte[] line, int column) {
    String all =
        options
            .encoding()
            .map(charset -> new String(line, charset))
            .orElseGet(() -> TextFiles.text(line));
    return all.substring(Math.min(column, all.length())).strip();
  }

  private boolean skipToDelimiter() {
    while (next()) {
      if (isDelimiter()) {
        return true;
      }
    }
    return false;
  }

  private boolean isDelimiter() {
    return line().replace("\u00ef\u00bb\u00bf", "").strip().equals("-1");
  }

  private String line() {
    return new String(buffer, 0, length, ISO_8859_1);
  }

  private void seek(long position) {
    at = position;
    in = new BufferedInputStream(file.bytes().stream(at, size));
  }

  /**
   * Reads a line, of which only the start is kept if it is very long. After an unended one, {@code
   * at} is past the size.
   */
  private boolean next() {
    if (at >= size) {
      return false;
    }
    try {
      length = 0;
      for (int letter = in.read(); letter != '\n' && letter >= 0; letter = in.read()) {
        at++;
        if (length < buffer.length) {
          buffer[length++] = (byte) letter;
        }
      }
      at++;
      return true;
    } catch (IOException e) {
      throw file.error(TextFiles.cause(e));
    }
  }
}
