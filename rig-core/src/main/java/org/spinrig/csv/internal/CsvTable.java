package org.spinrig.csv.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Place;

/** A table in text, as people and instruments save it, read a row at a time. */
public final class CsvTable {
  private final DataFile file;
  private final TextSource source;
  private final TableShape shape;
  private final Notation notation;
  private final List<Header> headers;

  public CsvTable(DataFile file, TextOptions options) {
    this.file = file;
    source = new TextSource(file, options);
    shape =
        TableShape.of(source, options)
            .orElseThrow(
                () ->
                    file.error(
                        "it holds no rows of numbers, with commas, semicolons, tabs or spaces"
                            + " between them"));
    notation =
        options
            .decimal()
            .map(mark -> new Notation(mark, true))
            .or(
                () ->
                    Notation.of(
                        shape.body().stream().flatMap(List::stream).limit(20_000).toList(),
                        shape.separator()))
            .orElseThrow(
                () ->
                    new Place(file.path().toString(), shape.firstLine())
                        .error(
                            "a number such as 1,234 may have a decimal comma or a thousands"
                                + " separator; settle it with --decimal comma or --decimal point"));
    int width = Math.max(shape.kinds().size(), TextSource.filled(shape.headings()));
    file.requireChannels(width - 1L);
    headers =
        IntStream.range(0, width)
            .mapToObj(i -> Header.of(cell(shape.headings(), i)).withUnit(cell(shape.units(), i)))
            .toList();
    if (shape.separator() == ','
        && options.decimal().isEmpty()
        && TextSource.filled(shape.headings()) < width
        && shape.body().stream().flatMap(List::stream).noneMatch(cell -> cell.contains("."))
        && (!shape.headings().isEmpty()
            || shape.preamble().stream()
                .skip(Math.max(0, shape.preamble().size() - 1))
                .anyMatch(row -> width <= 2 * row.size()))) {
      throw new Place(file.path().toString(), shape.firstLine())
          .error(
              "the rows have more columns than there are headings, so their commas may be decimal"
                  + " commas; settle it with --decimal comma or --decimal point");
    }
  }

  TableShape shape() {
    return shape;
  }

  Notation notation() {
    return notation;
  }

  List<Header> headers() {
    return headers;
  }

  TableShape.Kind kind(int column) {
    return column < shape.kinds().size() ? shape.kinds().get(column) : TableShape.Kind.BLANK;
  }

  /** The first column that fits, or -1. */
  int column(Predicate<Header> test) {
    return IntStream.range(0, headers.size())
        .filter(i -> test.test(headers.get(i)))
        .findFirst()
        .orElse(-1);
  }

  InputException error(String cause) {
    return file.error(cause);
  }

  static String cell(List<String> row, int column) {
    return column >= 0 && column < row.size() ? row.get(column).strip() : "";
  }

  /**
   * Comments and repeated headings are passed over. A row that does not fit is an error, unless
   * only such rows follow: then the file has a footer, or was cut.
   */
  void forEachRow(Consumer<Row> action) {
    int lead =
        IntStream.range(0, shape.kinds().size())
            .filter(i -> kind(i).isValue())
            .findFirst()
            .orElseThrow();
    Deque<Row> held = new ArrayDeque<>();
    List<Row> misfits = new ArrayList<>();
    source.scan(
        shape.separator(),
        true,
        (cells, line) -> {
          if (line < shape.firstLine()
              || (cells.get(0).startsWith("#") && !Notation.isMissing(cells.get(0)))
              || cells.equals(shape.headings())
              || cells.equals(shape.units())) {
            return;
          }
          Row row = new Row(cells, line);
          String first = row.text(lead);
          boolean worded =
              !first.isEmpty()
                  && !Character.isDigit(first.charAt(first.length() - 1))
                  && TableShape.Kind.of(first) == TableShape.Kind.TEXT;
          if (cells.size() < shape.kinds().size() || worded) {
            misfits.addAll(misfits.isEmpty() ? List.of(row) : List.of());
            return;
          }
          Stream.ofNullable(held.poll()).forEach(action);
          if (!misfits.isEmpty() || TextSource.filled(cells) > headers.size()) {
            throw misfits.isEmpty() ? row.misfit(lead) : misfits.get(0).misfit(lead);
          }
          held.add(row);
        });
    for (Row last : held) {
      if (misfits.isEmpty() && !source.endsWithLineEnd() && last.endsInPartOfANumber()) {
        misfits.add(last);
      } else {
        action.accept(last);
      }
    }
    misfits.forEach(
        row ->
            file.warn(
                "From line "
                    + row.line
                    + " on there is no whole row: the file is cut short, or has a footer. What is"
                    + " whole was read."));
  }

  final class Row {
    private final List<String> cells;
    private final int line;

    private Row(List<String> cells, int line) {
      this.cells = cells;
      this.line = line;
    }

    int line() {
      return line;
    }

    String text(int column) {
      return cell(cells, column);
    }

    /** An empty cell, or NaN, is a missing value. */
    double number(int column) {
      try {
        return notation.parse(text(column));
      } catch (NumberFormatException e) {
        throw notANumber(column);
      }
    }

    InputException error(String cause) {
      return new Place(file.path().toString(), line).error(cause);
    }

    private InputException notANumber(int column) {
      String text = text(column);
      return error(
          "column '"
              + (headers.get(column).text().isEmpty()
                  ? String.valueOf(column + 1)
                  : headers.get(column).text())
              + "': expected a number, found '"
              + text.substring(0, Math.min(60, text.length()))
              + "'"
              + (Notation.looksLikeNumber(text)
                  ? "; the file was read with a decimal "
                      + (notation.decimal() == ',' ? "comma" : "point")
                      + ", which --decimal can change"
                  : ""));
    }

    private InputException misfit(int lead) {
      return cells.size() < shape.kinds().size() || TextSource.filled(cells) > headers.size()
          ? error("expected " + headers.size() + " columns, found " + cells.size())
          : notANumber(lead);
    }

    /** Where every early row ends in a cell of one shape, a last cell of another has been cut. */
    private boolean endsInPartOfANumber() {
      int column = shape.kinds().size() - 1;
      Set<String> shapes =
          shape.body().stream()
              .limit(shape.body().size() - 1L)
              .map(row -> shapeOf(cell(row, column)))
              .collect(Collectors.toSet());
      return kind(column) == TableShape.Kind.NUMBER
          && cells.size() == column + 1
          && (!notation.isNumber(text(column))
              || (shape.body().size() > 20
                  && shapes.size() == 1
                  && !shapes.contains(shapeOf(text(column)))));
    }

    private static String shapeOf(String number) {
      return number.replaceFirst("^[-+]?\\d+", "0").replaceAll("[-+\\d]", "0");
    }
  }
}
