package org.spinrig.formats.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spinrig.csv.internal.Notation;
import org.spinrig.csv.internal.TextOptions;
import org.spinrig.csv.internal.TextSource;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Encoding;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Place;

/** LabVIEW measurement text. Later segments with the same channels continue the first. */
final class LvmReader {
  private final DataFile file;
  private final Map<String, List<String>> header = new HashMap<>();
  private List<String> headings = List.of();
  private Map<String, List<String>> described = Map.of();
  private Notation notation = new Notation('.', false);
  private boolean special;
  private long from;
  private long rows;
  private int part;
  private Optional<InputException> ragged = Optional.empty();

  private LvmReader(DataFile file) {
    this.file = file;
  }

  static void read(DataFile file, TextOptions options) {
    file.setFormat("LVM");
    TextSource source = new TextSource(file, options);
    LvmReader reader = new LvmReader(file);
    source.scan(
        source.head().matches("(?s).{0,400}?\\RSeparator.Comma.*") ? ',' : '\t',
        false,
        reader::take);
    if (reader.headings.isEmpty()) {
      throw file.error("it is cut short or damaged: no row of headings starts with X_Value");
    }
    if (reader.ragged.isPresent() || (reader.rows > 0 && !source.endsWithLineEnd())) {
      reader.rows -= reader.ragged.isPresent() ? 0 : 1;
      file.warnCutShort("in its last line");
    }
    reader.finishPart();
  }

  private void take(List<String> cells, int line) {
    String key = cells.get(0).strip();
    if (ragged.isPresent()) {
      throw ragged.get();
    }
    if (special || key.equals("***Start_Special***")) {
      special = !key.equals("***End_Special***");
    } else if (key.equals("X_Value")) {
      List<String> next =
          cells.stream().map(String::strip).takeWhile(cell -> !cell.equals("Comment")).toList();
      file.requireChannels(next.size() / 2);
      if (!next.equals(headings)) {
        finishPart();
        headings = next;
        described = Map.copyOf(header);
        from = file.spool().size();
        rows = 0;
      }
    } else if (key.equals("Decimal_Separator") && cells.size() > 1) {
      notation = new Notation(cells.get(1).equals(",") ? ',' : '.', false);
    } else if (headings.isEmpty() || !notation.isNumber(key)) {
      header.put(header.size() < 100 ? key : "", cells);
    } else {
      takeRow(cells, line);
    }
  }

  private void takeRow(List<String> cells, int line) {
    for (int i = 0; i < Math.min(cells.size(), headings.size()); i++) {
      if (!notation.isNumber(cells.get(i))) {
        ragged =
            Optional.of(
                new Place(file.path().toString(), line)
                    .error(
                        "column '"
                            + headings.get(i)
                            + "': expected a number, found '"
                            + cells.get(i)
                            + "'"));
        return;
      }
    }
    for (int i = 0; i < headings.size(); i++) {
      file.spool().add(i < cells.size() ? notation.parse(cells.get(i)) : Double.NaN);
    }
    rows++;
  }

  private void finishPart() {
    part += headings.isEmpty() ? 0 : 1;
    boolean ownTimes = Collections.frequency(headings, "X_Value") > 1;
    Timing listed = Timing.UNKNOWN;
    for (int i = 0; i < headings.size(); i++) {
      Samples samples = file.spool().column(from, headings.size(), i, rows, Encoding.FLOAT64);
      if (headings.get(i).equals("X_Value")) {
        listed = Timing.of(samples);
        continue;
      }
      if (cell("X_Dimension", i).matches("(?i)freq.*")) {
        file.addOther(headings.get(i), "a spectrum");
        continue;
      }
      if (number("Samples", i) > rows) {
        file.warnCutShort("or was shortened: its header says " + cell("Samples", i) + " samples");
      }
      Timing stated = Timing.even(number("X0", i), 1 / number("Delta_X", i));
      boolean shares = ownTimes || cell("Delta_X", i).equals(cell("Delta_X", 1));
      file.add(
          new Trace(
              headings.get(i),
              headings.get(i),
              part > 1 ? "segment " + part : "",
              cell("Y_Unit_Label", i),
              shares ? better(stated, listed) : stated,
              samples));
    }
  }

  /** Delta_X is often rounded to six decimals, and many rows of times then say more. */
  private Timing better(Timing stated, Timing listed) {
    if (listed.uneven().isPresent() && stated.isKnown()) {
      return new Timing(listed.start(), stated.rate(), listed.uneven(), listed.remark());
    }
    return listed.isKnown()
            && (!stated.isKnown()
                || Math.abs(listed.rate() / stated.rate() - 1) > 1e-6 * listed.rate() / rows)
        ? listed
        : stated;
  }

  private double number(String key, int column) {
    return notation.isNumber(cell(key, column)) ? notation.parse(cell(key, column)) : Double.NaN;
  }

  private String cell(String key, int column) {
    List<String> cells = described.getOrDefault(key, List.of());
    return column < cells.size() ? cells.get(column).strip() : "";
  }
}
