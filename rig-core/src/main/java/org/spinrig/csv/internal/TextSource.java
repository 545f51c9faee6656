package org.spinrig.csv.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.TextFiles;

/** A text file as rows of cells. A separator of ' ' stands for any run of spaces. */
public final class TextSource {
  private static final int HEAD_LETTERS = 1 << 17;

  private final DataFile file;
  private final Charset charset;
  private final String head;

  public TextSource(DataFile file, TextOptions options) {
    this.file = file;
    byte[] start = file.bytes().slice(0, HEAD_LETTERS, ByteOrder.BIG_ENDIAN).array();
    charset = options.encoding().orElseGet(() -> TextFiles.charsetOf(start));
    String text = new String(start, charset).replaceFirst("^\uFEFF", "");
    boolean whole = start.length == file.bytes().size();
    head =
        whole
            ? text
            : text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
    if (head.isEmpty()
        || head.chars().filter(letter -> letter < '\t').count() > head.length() / 100) {
      throw file.error(
          text.isBlank()
              ? "the file is empty"
              : "this is not text, nor any format that is read: CSV, LVM, TDMS, UFF, WAV, or MAT up"
                  + " to version 7");
    }
  }

  /** The first whole lines. */
  public String head() {
    return head;
  }

  public boolean endsWithLineEnd() {
    return new String(
            file.bytes()
                .slice(Math.max(0, file.bytes().size() - 4), 4, ByteOrder.BIG_ENDIAN)
                .array(),
            ISO_8859_1)
        .replace("\0", "")
        .matches("(?s).*[\r\n]");
  }

  /** Gives each row that is not blank, with its line. */
  public void scan(char separator, boolean quoted, ObjIntConsumer<List<String>> rows) {
    scan(
        new InputStreamReader(file.bytes().stream(0, Long.MAX_VALUE), charset),
        separator,
        quoted,
        rows);
  }

  void scanHead(char separator, ObjIntConsumer<List<String>> rows) {
    scan(new StringReader(head), separator, true, rows);
  }

  private void scan(
      Reader text, char separator, boolean quoted, ObjIntConsumer<List<String>> rows) {
    try (BufferedReader in = new BufferedReader(text, 1 << 16)) {
      in.mark(1);
      if (in.read() != '\uFEFF') {
        in.reset();
      }
      for (CsvRecord record :
          CsvReader.builder()
              .fieldSeparator(separator)
              .quoteCharacter(quoted ? '"' : '\uFFFF')
              .maxBufferSize(1 << 20)
              .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
              .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
              .ofCsvRecord(in)) {
        List<String> cells =
            separator == ' '
                ? record.getFields().stream().filter(cell -> !cell.isEmpty()).toList()
                : record.getFields();
        if (filled(cells) > 0) {
          rows.accept(cells, (int) record.getStartingLineNumber());
        }
      }
    } catch (IOException e) {
      throw file.error(TextFiles.cause(e));
    } catch (UncheckedIOException | CsvParseException e) {
      throw e.getCause() instanceof InputException mine
          ? mine
          : file.error("not a table: " + e.getMessage() + "; is a quote left open?");
    }
  }

  /** How many cells there are, up to the last that is not blank. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isBlank()) {
      count--;
    }
    return count;
  }
}
