package org.spinrig.csv.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;

/** A CSV file with one row of headings, read a row at a time. */
public final class CsvTable {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private static final String SEPARATORS = ",;\t";

  private final Path path;
  private final List<Header> headers = new ArrayList<>();
  private boolean headed;
  private char separator;

  public CsvTable(Path path) {
    this.path = path;
    for (int i = 0; i < SEPARATORS.length() && headers.size() < 2; i++) {
      separator = SEPARATORS.charAt(i);
      scan(this::takeHeadings);
    }
    if (headers.size() < 2) {
      throw new Place(path.toString(), 1)
          .error(
              headers.isEmpty()
                  ? "the file is empty"
                  : "the first line must be the headings, with commas, semicolons or tabs between"
                      + " them");
    }
  }

  private boolean takeHeadings(CsvRecord first) {
    int count = first.getFieldCount();
    while (first.getField(count - 1).isBlank()) {
      count--;
    }
    headed =
        !first.getFields().stream()
            .limit(count)
            .allMatch(field -> NUMBER.matcher(field.strip()).matches());
    headers.clear();
    for (int i = 0; i < count; i++) {
      headers.add(
          Header.of(
              headed && !first.getField(i).isBlank() ? first.getField(i) : String.valueOf(i + 1)));
    }
    return false;
  }

  List<Header> headers() {
    return headers;
  }

  /** The first column that fits, or -1. */
  int column(Predicate<Header> test) {
    return IntStream.range(0, headers.size())
        .filter(i -> test.test(headers.get(i)))
        .findFirst()
        .orElse(-1);
  }

  InputException error(String cause) {
    return Place.of(path).error(cause);
  }

  void forEachRow(Consumer<Row> action) {
    AtomicBoolean atHeadings = new AtomicBoolean(headed);
    scan(
        fields -> {
          if (!atHeadings.getAndSet(false)) {
            Row row = new Row(fields);
            if (fields.getFieldCount() < headers.size()
                || !fields.getFields().stream().skip(headers.size()).allMatch(String::isBlank)) {
              throw row.error(
                  "expected " + headers.size() + " columns, found " + fields.getFieldCount());
            }
            action.accept(row);
          }
          return true;
        });
  }

  private void scan(Predicate<CsvRecord> wantsMore) {
    try (InputStream in = Files.newInputStream(path);
        CsvReader<CsvRecord> reader =
            CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(TextFiles.decode(in))) {
      for (CsvRecord fields : reader) {
        if (!fields.getFields().stream().allMatch(String::isBlank) && !wantsMore.test(fields)) {
          return;
        }
      }
    } catch (IOException e) {
      throw error(TextFiles.cause(e));
    } catch (UncheckedIOException | CsvParseException e) {
      throw error(
          e.getCause() instanceof IOException cause
              ? TextFiles.cause(cause)
              : "not CSV: " + e.getMessage());
    }
  }

  final class Row {
    private final CsvRecord fields;

    private Row(CsvRecord fields) {
      this.fields = fields;
    }

    String text(int column) {
      return fields.getField(column).strip();
    }

    /** An empty cell, or NaN, is a missing value. */
    double number(int column) {
      String text = text(column);
      if (text.isEmpty() || text.equalsIgnoreCase("nan")) {
        return Double.NaN;
      }
      double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
      if (!(Math.abs(value) < Float.MAX_VALUE)) {
        throw error(
            "column '"
                + headers.get(column).text()
                + "': expected a number, found '"
                + text
                + "'"
                + (text.contains(",") ? "; use a decimal point and no thousands separator" : ""));
      }
      return value;
    }

    InputException error(String cause) {
      return new Place(path.toString(), (int) fields.getStartingLineNumber()).error(cause);
    }
  }
}
