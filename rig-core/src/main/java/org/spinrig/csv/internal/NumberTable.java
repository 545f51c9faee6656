package org.spinrig.csv.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** A text table whose columns are numbers of any meaning, held in memory. */
public record NumberTable(
    Place place, List<Header> headers, List<Row> rows, List<String> warnings) {
  private static final int MOST_ROWS = 5_000_000;

  /** A cell that holds no number is NaN, and keeps its text. */
  public record Row(int line, double[] numbers, Map<Integer, String> texts) {
    public String text(int column) {
      return texts.getOrDefault(column, Figures.rounded(numbers[column], 15));
    }
  }

  public static NumberTable read(Path path, TextOptions options) {
    try (DataFile file = new DataFile(path)) {
      CsvTable table = new CsvTable(file, options);
      int width = table.headers().size();
      List<Row> rows = new ArrayList<>();
      table.forEachRow(
          row -> {
            if (rows.size() == MOST_ROWS) {
              throw row.error("at most " + MOST_ROWS + " rows are read");
            }
            double[] numbers = new double[width];
            Map<Integer, String> texts = new HashMap<>();
            for (int i = 0; i < width; i++) {
              boolean numeric = table.kind(i) == TableShape.Kind.NUMBER;
              numbers[i] = numeric ? row.number(i) : lateNumber(row.text(i));
              if (!numeric) {
                texts.put(i, row.text(i));
              }
            }
            rows.add(new Row(row.line(), numbers, Map.copyOf(texts)));
          });
      return new NumberTable(Place.of(path), table.headers(), rows, file.warnings());
    }
  }

  /** A column that starts with empty cells is not known to hold numbers. */
  private static double lateNumber(String text) {
    return text.matches("[-+]?\\d+([.,]\\d+)?([eE][-+]?\\d+)?")
        ? Double.parseDouble(text.replace(',', '.'))
        : Double.NaN;
  }

  /** The first column whose name fits, in any letter case. */
  public Optional<Integer> find(String pattern) {
    return IntStream.range(0, headers.size())
        .filter(i -> headers.get(i).nameMatches(pattern))
        .boxed()
        .findFirst();
  }

  /** The column that a user names by its heading, its name or its number from 1. */
  public int column(Value named) {
    List<String> headings = headers.stream().map(Header::text).toList();
    return headings.contains(named.text())
        ? headings.indexOf(named.text())
        : find(Pattern.quote(named.text()))
            .orElseGet(
                () ->
                    named.text().matches("\\d+")
                        ? named.integer(1, headers.size()) - 1
                        : headings.indexOf(named.choice("column", headings)));
  }

  /**
   * NaN for a gap. Text with a digit in it, such as a unit in each cell, is an error and no gap.
   */
  public double number(Row row, int column) {
    double number = row.numbers()[column];
    if (Double.isNaN(number) && row.text(column).chars().anyMatch(Character::isDigit)) {
      throw error(
          row,
          "column '"
              + headers.get(column).text()
              + "': expected a number alone, found '"
              + row.text(column)
              + "'");
    }
    return number;
  }

  /** The size in metres of a column's unit, if its heading gives one. */
  public Optional<Double> lengthUnit(int column) {
    Header header = headers.get(column);
    return header.unit().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Value.ofText(place, header.text(), "1 " + header.unit()).positive(Dimension.LENGTH));
  }

  public InputException error(Row row, String cause) {
    return new Place(place.source(), row.line()).error(cause);
  }
}
