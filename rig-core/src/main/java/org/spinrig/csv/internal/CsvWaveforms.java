package org.spinrig.csv.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Encoding;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Spool;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;

/** A table as channels, with the habits of oscilloscopes and loggers in giving their times. */
public final class CsvWaveforms {
  private static final String NUMBER = "([-+]?[\\d.]+(?:e[-+]?\\d+)?)";
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?:\\bfs|\\brate|sampl\\w*[ _]?(?:rate|freq\\w*))["
              + " _(\\[]*(k?hz|[k]?s/s)?[)\\]]?[:=\\s]+"
              + NUMBER
              + "\\s*([kM]?hz|[kM]?sa?/s)?(?=\\s|$)");
  private static final Pattern STEP =
      Pattern.compile(
          "(?i)(?:sample[ _]?interval|\\b[xt]inc|\\bdt|delta[ _]t)[:=\\s]+"
              + NUMBER
              + "\\s*([mun]?s)?(?=\\s|$)");

  private final DataFile file;
  private final CsvTable table;
  private final List<Header> headers;
  private final TableShape shape;

  private CsvWaveforms(DataFile file, TextOptions options) {
    this.file = file;
    table = new CsvTable(file, options);
    shape = table.shape();
    headers = new ArrayList<>(table.headers());
  }

  public static void read(DataFile file, TextOptions options) {
    file.setFormat("CSV");
    if (!TektronixCsv.read(file, options)) {
      new CsvWaveforms(file, options).read();
    }
  }

  private void read() {
    int time = timeColumn();
    if (VectorReader.fits(table)) {
      file.setFormat(VectorReader.FORMAT);
      file.addOther("", "a table of 1X vectors against speed");
      return;
    }
    if (time < 0
        && !headers.get(0).isSpeed()
        && (headers.get(0).nameMatches("f|freq.*|주파수")
            || headers.get(0).unit().matches("(?i)k?hz|hertz")
            || stated("(x|horizontal) ?units?:?", 1).matches("(?i)hz|hertz"))) {
      file.addOther("", "a spectrum");
      return;
    }
    int[] columns =
        IntStream.concat(
                IntStream.of(time).filter(i -> i >= 0),
                IntStream.range(0, headers.size()).filter(i -> i != time && isChannel(i)))
            .toArray();
    Spool spool = file.spool();
    Clock clock = new Clock();
    table.forEachRow(
        row -> {
          for (int column : columns) {
            spool.add(column == time ? time(row, column, clock) : row.number(column));
          }
        });
    long rows = spool.size() / Double.BYTES / Math.max(1, columns.length);
    IntFunction<Samples> samples = i -> spool.column(0, columns.length, i, rows, Encoding.FLOAT64);
    Timing timing = time < 0 ? statedTiming() : timing(time, samples.apply(0));
    for (int i = time < 0 ? 0 : 1; i < columns.length; i++) {
      Header header = headers.get(columns[i]);
      String number = String.valueOf(file.traces().size() + 1);
      Header named =
          header.text().isEmpty()
              ? new Header(number, number, header.unit())
              : header.text().matches("CH\\dV")
                  ? new Header(header.text(), header.text().substring(0, 3), "V")
                  : header;
      named =
          named.unit().isEmpty()
              ? named.withUnit(stated("(y|vertical) ?units?:?", columns[i]))
              : named;
      file.add(new Trace(named.name(), named.text(), "", named.unit(), timing, samples.apply(i)));
    }
  }

  private int timeColumn() {
    Header first = headers.get(0);
    return IntStream.concat(
            IntStream.range(0, headers.size())
                .filter(
                    i ->
                        table.kind(i) == TableShape.Kind.NUMBER
                            && headers.get(i).isTime()
                            && (Double.isFinite(headers.get(i).seconds())
                                || !headers.get(i).nameMatches("t"))),
            IntStream.concat(
                IntStream.range(0, headers.size())
                    .filter(i -> table.kind(i) == TableShape.Kind.STAMP),
                IntStream.of(0)
                    .filter(
                        i ->
                            (!first.unit().isEmpty() && first.seconds() > 0)
                                || (first.nameMatches("x-axis") && first.unit().isEmpty())
                                || (first.text().isEmpty()
                                    && stated("xunits:?", 1).matches("(?i)s|seconds?")))))
        .findFirst()
        .orElse(-1);
  }

  private boolean isChannel(int column) {
    Header header = headers.get(column);
    if (table.kind(column) == TableShape.Kind.TEXT
        && !header.nameMatches("date|datum|날짜")
        && !header.text().isEmpty()) {
      file.warn(
          "Column '"
              + header.text()
              + "' holds text, such as '"
              + CsvTable.cell(shape.body().get(shape.body().size() / 2), column)
              + "', and is left out.");
    }
    if (table.kind(column) == TableShape.Kind.BLANK) {
      return !header.text().isEmpty()
          && !header.text().matches("(?i)start|increment|t0 ?=.*|tinc ?=.*");
    }
    boolean counts =
        !shape.headings().isEmpty()
            && (header.nameMatches("|index|sample|n|no\\.?|nr\\.?|row|unnamed: 0")
                || header.unit().equalsIgnoreCase("sequence"))
            && countsUp(column);
    return table.kind(column) == TableShape.Kind.NUMBER && !counts;
  }

  private boolean countsUp(int column) {
    List<String> cells =
        shape.body().stream().limit(10).map(row -> CsvTable.cell(row, column)).toList();
    return cells.stream().allMatch(cell -> cell.matches("\\d{1,15}"))
        && IntStream.range(0, cells.size())
            .allMatch(i -> Long.parseLong(cells.get(i)) == Long.parseLong(cells.get(0)) + i);
  }

  private double time(CsvTable.Row row, int column, Clock clock) {
    if (Notation.isMissing(row.text(column))) {
      throw row.error("the time is missing");
    }
    try {
      return table.kind(column) == TableShape.Kind.STAMP
          ? clock.seconds(row.text(column))
          : row.number(column);
    } catch (IllegalArgumentException e) {
      throw row.error(String.valueOf(e.getMessage()));
    }
  }

  private Timing timing(int column, Samples times) {
    Header header = headers.get(column);
    double seconds = table.kind(column) == TableShape.Kind.STAMP ? 1 : header.seconds();
    if (Double.isNaN(seconds)) {
      return Timing.unknown("column '" + header.text() + "' is not in a unit of time");
    }
    Timing timing = Timing.of(times.map(time -> seconds * time));
    boolean unitless = header.unit().isEmpty() && table.kind(column) == TableShape.Kind.NUMBER;
    // Epoch milliseconds, a spreadsheet's days and a count of samples all look like seconds.
    if (unitless
        && (timing.start() > 1e11
            || (timing.start() > 36_000 && timing.start() < 60_000 && timing.rate() > 1e5)
            || (times.count() > 100 && countsUp(column)))) {
      return Timing.unknown(
          "column '" + header.text() + "' has no unit, and does not look like seconds");
    }
    return timing;
  }

  /** Rigol puts Start and Increment beside the headings; others put a rate above them. */
  private Timing statedTiming() {
    int increment = table.column(header -> header.text().equalsIgnoreCase("increment"));
    if (increment > 0) {
      double step = number(CsvTable.cell(shape.units(), increment));
      return Timing.even(
          number(CsvTable.cell(shape.units(), increment - 1))
              + step * number(CsvTable.cell(shape.body().get(0), 0)),
          1 / step);
    }
    for (List<String> row :
        Stream.concat(shape.preamble().stream(), Stream.of(shape.headings())).toList()) {
      String line = String.join(" ", row).replace(table.notation().decimal(), '.');
      Matcher rate = RATE.matcher(line.substring(0, Math.min(300, line.length())));
      Matcher step = STEP.matcher(line.substring(0, Math.min(300, line.length())));
      if (rate.find()) {
        String unit = Objects.toString(rate.group(3), Objects.toString(rate.group(1), ""));
        return Timing.even(
            0,
            number(rate.group(2))
                * (unit.matches("[kK].*") ? 1e3 : unit.startsWith("M") ? 1e6 : 1));
      }
      if (step.find()) {
        return Timing.even(
            0,
            1
                / (number(step.group(1))
                    * Header.of("t_" + Objects.toString(step.group(2), "s")).seconds()));
      }
    }
    return Timing.unknown("there is no time column");
  }

  /** A cell of the row above the headings that has this key. */
  private String stated(String key, int column) {
    return shape.preamble().stream()
        .filter(row -> CsvTable.cell(row, 0).matches("(?i)" + key))
        .map(row -> CsvTable.cell(row, column))
        .findFirst()
        .orElse("");
  }

  private static double number(String cell) {
    Notation point = new Notation('.', false);
    return point.isNumber(cell.replace(',', '.'))
        ? point.parse(cell.replace(',', '.'))
        : Double.NaN;
  }
}
