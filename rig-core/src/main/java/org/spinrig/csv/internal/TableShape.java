package org.spinrig.csv.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.input.internal.InputException;

/**
 * What the first lines of a table show: its separator, and where its headings and numbers start.
 *
 * @param preamble the rows above the headings
 * @param headings empty if there are none; the same for {@code units}
 * @param kinds of each column
 * @param body the first rows of data, of which the first is on {@code firstLine}
 */
record TableShape(
    char separator,
    List<List<String>> preamble,
    List<String> headings,
    List<String> units,
    List<Kind> kinds,
    List<List<String>> body,
    int firstLine) {
  private static final int ROWS = 600;
  private static final int TAIL = 40;

  /** What a cell holds, or most of a column's cells do. */
  enum Kind {
    NUMBER,
    STAMP,
    TEXT,
    BLANK;

    static Kind of(String cell) {
      String text = cell.replaceAll("\\h", " ").strip();
      return text.length() > 60
          ? TEXT
          : Notation.isMissing(text)
              ? BLANK
              : Notation.looksLikeNumber(text) ? NUMBER : Clock.isStamp(text) ? STAMP : TEXT;
    }

    boolean isValue() {
      return this == NUMBER || this == STAMP;
    }
  }

  static Optional<TableShape> of(TextSource source, TextOptions options) {
    char separator = separator(source, options);
    List<List<String>> rows = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    source.scanHead(
        separator,
        (cells, line) -> {
          if (rows.size() < ROWS) {
            rows.add(cells);
            lines.add(line);
          }
        });
    List<Kind> kinds = kinds(tail(rows));
    int[] valued = IntStream.range(0, kinds.size()).filter(i -> kinds.get(i).isValue()).toArray();
    IntPredicate isData =
        row ->
            kindAt(rows.get(row), valued[0]) == kinds.get(valued[0])
                && 2 * IntStream.of(valued).filter(i -> kindAt(rows.get(row), i).isValue()).count()
                    > valued.length;
    int first =
        valued.length == 0
            ? -1
            : IntStream.range(0, rows.size()).filter(isData).findFirst().orElse(-1);
    if (first < 0) {
      return Optional.empty();
    }
    // A first row with a bad or missing cell is still a row, and no heading.
    IntPredicate onlyLeadIsBad =
        row ->
            !Header.of(CsvTable.cell(rows.get(row), valued[0])).isTime()
                && valued.length > 1
                && IntStream.of(valued).skip(1).allMatch(i -> kindAt(rows.get(row), i).isValue())
                && IntStream.of(valued).allMatch(i -> kindAt(rows.get(row - 1), i) == Kind.TEXT);
    while (first > 1
        && (kindAt(rows.get(first - 1), valued[0]) == kinds.get(valued[0])
            || onlyLeadIsBad.test(first - 1))
        && rows.get(first - 1).size() >= kinds.size()) {
      first--;
    }
    IntPredicate spans =
        row ->
            row >= 0
                && 2 * rows.get(row).stream().filter(cell -> !cell.isBlank()).count()
                    > valued.length
                && TextSource.filled(rows.get(row)) >= valued[valued.length - 1];
    boolean hasUnits = spans.test(first - 2) && areUnits(rows.get(first - 1));
    int top = hasUnits ? first - 2 : spans.test(first - 1) ? first - 1 : first;
    return Optional.of(
        new TableShape(
            separator,
            rows.subList(0, top),
            top < first ? uncommented(rows.get(top), separator) : List.of(),
            hasUnits ? rows.get(first - 1) : List.of(),
            kinds,
            rows.subList(first, rows.size()),
            lines.get(first)));
  }

  /** The one that leaves the largest share of numbers in the last rows; of equals, the first. */
  private static char separator(TextSource source, TextOptions options) {
    char best = ';';
    double bestShare = 0;
    for (char candidate :
        (options.decimal().equals(Optional.of(',')) ? "\t;| " : "\t;,| ").toCharArray()) {
      List<List<String>> rows = new ArrayList<>();
      try {
        source.scanHead(candidate, (cells, line) -> rows.add(cells));
      } catch (InputException notThisOne) {
        continue;
      }
      List<List<String>> last = tail(rows.subList(0, Math.min(rows.size(), ROWS)));
      double share =
          last.stream()
              .mapToDouble(
                  row ->
                      row.size() < 2
                          ? 0
                          : row.stream()
                              .map(Kind::of)
                              .filter(kind -> kind != Kind.BLANK)
                              .mapToInt(kind -> kind.isValue() ? 1 : 0)
                              .average()
                              .orElse(0))
              .average()
              .orElse(0);
      if (share > bestShare + (candidate == ' ' ? 0.3 : 0.05) || (bestShare == 0 && share > 0.3)) {
        best = candidate;
        bestShare = share;
      }
    }
    return bestShare > 0.15 ? best : '\t';
  }

  private static List<List<String>> tail(List<List<String>> rows) {
    List<List<String>> numeric =
        rows.stream()
            .filter(
                row ->
                    row.stream()
                        .limit(8)
                        .anyMatch(cell -> cell.chars().anyMatch(Character::isDigit)))
            .toList();
    return numeric.subList(Math.max(numeric.size() / 2, numeric.size() - TAIL), numeric.size());
  }

  private static List<Kind> kinds(List<List<String>> rows) {
    int width =
        rows.stream()
            .mapToInt(TextSource::filled)
            .sorted()
            .skip(rows.size() / 2)
            .findFirst()
            .orElse(0);
    return IntStream.range(0, width)
        .mapToObj(
            column -> {
              List<Kind> own =
                  rows.stream()
                      .map(row -> kindAt(row, column))
                      .filter(kind -> kind != Kind.BLANK)
                      .toList();
              return own.isEmpty()
                  ? Kind.BLANK
                  : Stream.of(Kind.values())
                      .max(Comparator.comparingInt(kind -> Collections.frequency(own, kind)))
                      .orElseThrow();
            })
        .toList();
  }

  private static Kind kindAt(List<String> row, int column) {
    return column < row.size() ? Kind.of(row.get(column)) : Kind.BLANK;
  }

  private static boolean areUnits(List<String> row) {
    List<String> words = row.stream().filter(cell -> Kind.of(cell) == Kind.TEXT).toList();
    return 2 * words.stream().filter(Header::isUnit).count() > words.size();
  }

  /** NumPy and gnuplot write their headings as a comment. */
  private static List<String> uncommented(List<String> row, char separator) {
    List<String> cells = new ArrayList<>(row);
    cells.set(0, cells.get(0).replaceFirst("^(#|% |//)\\s*", ""));
    return separator == ' ' && cells.get(0).isEmpty() ? cells.subList(1, cells.size()) : cells;
  }
}
