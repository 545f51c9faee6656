package org.spinrig.csv.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Encoding;
import org.spinrig.datafiles.internal.Spool;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.input.internal.Place;
import org.spinrig.units.internal.Figures;

/**
 * The older Tektronix export: for each channel six columns, with its settings beside its samples.
 */
final class TektronixCsv {
  private static final int COLUMNS = 6;
  private static final int TIME = 3;
  private static final int VALUE = 4;

  private TektronixCsv() {}

  /** False if the file is of another kind. */
  static boolean read(DataFile file, TextOptions options) {
    TextSource source = new TextSource(file, options);
    String firstLine = source.head().lines().findFirst().orElse("").replace("\"", "");
    if (!firstLine.matches("(?i)Record Length,[^,]*,[^,]*,\\s*[-+\\d][^,]*,\\s*[-+\\d].*")) {
      return false;
    }
    int channels = (int) (firstLine.chars().filter(letter -> letter == ',').count() + 2) / COLUMNS;
    file.requireChannels(channels);
    List<Map<String, String>> settings =
        Stream.<Map<String, String>>generate(HashMap::new).limit(channels).toList();
    Notation notation = new Notation('.', false);
    Spool spool = file.spool();
    Deque<Integer> broken = new ArrayDeque<>();
    source.scan(
        ',',
        true,
        (cells, line) -> {
          if (!broken.isEmpty()) {
            throw new Place(file.path().toString(), broken.element())
                .error("expected a time and a value for each channel");
          }
          List<String> numbers =
              IntStream.range(0, 2 * channels)
                  .mapToObj(
                      i -> CsvTable.cell(cells, COLUMNS * (i / 2) + (i % 2 == 0 ? TIME : VALUE)))
                  .toList();
          if (cells.size() <= COLUMNS * (channels - 1) + VALUE
              || !numbers.stream().allMatch(notation::isNumber)) {
            broken.add(line);
            return;
          }
          numbers.forEach(number -> spool.add(notation.parse(number)));
          for (int i = 0; i < channels && line < 50; i++) {
            settings
                .get(i)
                .put(CsvTable.cell(cells, COLUMNS * i), CsvTable.cell(cells, COLUMNS * i + 1));
          }
        });
    long rows = spool.size() / Double.BYTES / (2L * channels);
    for (int i = 0; i < channels; i++) {
      Map<String, String> own = settings.get(i);
      String name = own.getOrDefault("Source", "CH" + (i + 1));
      String length = own.getOrDefault("Record Length", "");
      if (notation.isNumber(length) && notation.parse(length) > rows) {
        file.warnCutShort(
            "after " + rows + " of its " + Figures.of(notation.parse(length)) + " points");
      }
      if (own.getOrDefault("Horizontal Units", "").equalsIgnoreCase("Hz")) {
        file.addOther(name, "a spectrum");
      } else {
        file.add(
            new Trace(
                name,
                Header.of("").withUnit(own.getOrDefault("Vertical Units", "")).unit(),
                Timing.of(spool.column(0, 2 * channels, 2 * i, rows, Encoding.FLOAT64)),
                spool.column(0, 2 * channels, 2 * i + 1, rows, Encoding.FLOAT64)));
      }
    }
    return true;
  }
}
