package org.spinrig.console.internal;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spinrig.input.internal.Place;
import org.spinrig.live.internal.RisingResponse;
import org.spinrig.plots.internal.Chart;

/** Several runs' 1X against speed, on one Bode plot for each probe. */
final class Overlay {
  private final Map<String, List<Chart.Series>> byProbe = new LinkedHashMap<>();

  /** Streams the file, as a run may be in progress in the same memory. */
  void add(String label, Path vectors) {
    Map<String, RisingResponse> responses = new LinkedHashMap<>();
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(vectors)) {
      for (NamedCsvRecord row : rows) {
        if (row.getField("order").equals("1")) {
          responses
              .computeIfAbsent(row.getField("channel"), name -> new RisingResponse())
              .add(
                  number(row, "time_s"),
                  number(row, "speed_rpm"),
                  number(row, "amplitude"),
                  number(row, "phase_deg"));
        }
      }
    } catch (IOException | RuntimeException e) {
      throw Place.of(vectors).error("cannot read it: " + e.getMessage());
    }
    responses.forEach(
        (probe, response) ->
            byProbe
                .computeIfAbsent(probe, name -> new ArrayList<>())
                .addAll(response.series(label, Chart.Stroke.SOLID)));
  }

  private static double number(NamedCsvRecord row, String column) {
    return row.getField(column).isEmpty() ? Double.NaN : Double.parseDouble(row.getField(column));
  }

  List<Chart> charts() {
    return byProbe.entrySet().stream()
        .map(
            probe ->
                RisingResponse.bode(
                    probe.getKey(), "While the speed rose or held", probe.getValue()))
        .toList();
  }
}
