package org.spinrig.csv.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.spinrig.orders.internal.Reading;
import org.spinrig.orders.internal.Vectors;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/**
 * The contents of a vectors.csv.
 *
 * @param origin what the readings' times count from; NaN when they only keep the order
 */
public record VectorCsv(List<Channel.Probe> probes, List<Reading> readings, double origin) {
  public void write(Path path) throws IOException {
    try (CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(path)) {
      out.writeRecord("time_s", "speed_rpm", "channel", "order", "amplitude", "unit", "phase_deg");
      List<String> names = probes.stream().map(probe -> asText(probe.name())).toList();
      List<String> units = probes.stream().map(probe -> asText(probe.unit())).toList();
      for (Reading reading : readings) {
        String time = Double.isNaN(origin) ? "" : Figures.fixed(origin + reading.time(), 6);
        String speed = Figures.rounded(Speeds.rpm(reading.speed()), 7);
        Vectors vectors = reading.vectors();
        for (int probe = 0; probe < probes.size(); probe++) {
          for (int order = 1; order <= Vectors.ORDERS; order++) {
            Complex vector = vectors.at(probe, order);
            if (!vector.isNaN()) {
              out.writeRecord(
                  time,
                  speed,
                  names.get(probe),
                  String.valueOf(order),
                  Figures.rounded(vector.norm(), 6),
                  units.get(probe),
                  probes.get(probe).hasPhase()
                      ? Figures.fixed(Math.rint(Reading.lag(vector) * 100) / 100 % 360, 2)
                      : "");
            }
          }
        }
      }
    }
  }

  /** A spreadsheet would run text that starts like a formula. */
  public static String asText(String text) {
    return text.matches("(?s) *[=+\\-@\\t\\r].*") ? "'" + text : text;
  }
}
