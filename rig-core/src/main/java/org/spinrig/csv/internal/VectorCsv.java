package org.spinrig.csv.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spinrig.orders.internal.Reading;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;
import org.spinrig.units.internal.UnitException;

/**
 * 1X vectors against speed: a speed column with pairs of amplitude and phase columns, or a run's
 * own vectors.csv.
 *
 * @param origin what the readings' times count from; NaN when they only keep the order
 */
public record VectorCsv(List<Channel.Probe> probes, List<Reading> readings, double origin) {
  private static final String AMPLITUDE = ".*(amp|mag).*";
  private static final String PHASE = ".*phase.*";

  public static boolean fits(CsvTable table) {
    return table.column(Header::isSpeed) >= 0
        && table.column(header -> header.nameMatches(PHASE)) >= 0;
  }

  private record Point(double time, double speed, Map<String, Complex> vectors) {}

  public static VectorCsv read(CsvTable table, boolean lead) {
    List<Header> headers = table.headers();
    int[] amplitudes =
        IntStream.range(0, headers.size())
            .filter(
                i -> headers.get(i).nameMatches(AMPLITUDE) && !headers.get(i).nameMatches(PHASE))
            .toArray();
    int[] phases =
        IntStream.range(0, headers.size()).filter(i -> headers.get(i).nameMatches(PHASE)).toArray();
    if (amplitudes.length != phases.length) {
      throw table.error(
          "each phase column needs an amplitude column, such as amplitude_um; found "
              + phases.length
              + " and "
              + amplitudes.length);
    }
    int speed = table.column(Header::isSpeed);
    int time = table.column(header -> header.isTime() && header.unit().matches("s?"));
    int channel = table.column(header -> header.nameMatches("channel"));
    int order = table.column(header -> header.nameMatches("order"));
    int unit = table.column(header -> header.nameMatches("unit"));
    double speedUnit = speedUnit(table, headers.get(speed));
    Map<String, Channel.Probe> probes = new LinkedHashMap<>();
    List<Point> points = new ArrayList<>();
    table.forEachRow(
        row -> {
          for (int i = 0;
              i < phases.length && row.number(speed) > 0 && (order < 0 || row.number(order) == 1);
              i++) {
            Header header = headers.get(amplitudes[i]);
            String name = channel >= 0 ? row.text(channel) : header.name();
            if (header.nameMatches(".*[23]x.*")) {
              continue;
            }
            probes.putIfAbsent(
                name, Channel.Probe.plain(name, unit >= 0 ? row.text(unit) : header.unit()));
            Point last = points.isEmpty() ? null : points.get(points.size() - 1);
            if (last == null
                || last.speed() != row.number(speed) * speedUnit
                || last.vectors().containsKey(name)) {
              last =
                  new Point(
                      time < 0 ? Double.NaN : row.number(time),
                      row.number(speed) * speedUnit,
                      new HashMap<>());
              points.add(last);
            }
            double phase =
                row.number(phases[i])
                    * (headers.get(phases[i]).unit().equalsIgnoreCase("rad") ? 1 : Math.PI / 180);
            last.vectors()
                .put(
                    name,
                    new Complex(0, lead ? phase : -phase)
                        .exp()
                        .multiply(row.number(amplitudes[i])));
          }
        });
    if (points.isEmpty()) {
      throw table.error("no row has a speed above zero and a 1X vector");
    }
    boolean timed = points.stream().noneMatch(point -> Double.isNaN(point.time()));
    List<Reading> readings = new ArrayList<>();
    for (Point point : points) {
      double middle = timed ? point.time() : readings.size();
      Complex[][] vectors =
          probes.keySet().stream()
              .map(name -> new Complex[] {point.vectors().getOrDefault(name, Complex.NaN)})
              .toArray(Complex[][]::new);
      readings.add(
          new Reading(
              middle - Math.PI / point.speed(),
              middle + Math.PI / point.speed(),
              1,
              vectors,
              new double[vectors.length]));
    }
    return new VectorCsv(List.copyOf(probes.values()), readings, timed ? 0 : Double.NaN);
  }

  private static double speedUnit(CsvTable table, Header header) {
    try {
      return header.unit().equalsIgnoreCase("hz")
          ? Speeds.TURN
          : Dimension.SPEED.parse("1 " + (header.unit().isEmpty() ? header.name() : header.unit()));
    } catch (UnitException e) {
      throw table.error("column '" + header.text() + "' needs a unit of speed, as in speed_rpm");
    }
  }

  public void write(Path path) throws IOException {
    try (CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(path)) {
      out.writeRecord("time_s", "speed_rpm", "channel", "order", "amplitude", "unit", "phase_deg");
      for (Reading reading : readings) {
        String time = Double.isNaN(origin) ? "" : Figures.fixed(origin + reading.time(), 6);
        String speed = Figures.rounded(Speeds.rpm(reading.speed()), 7);
        for (int probe = 0; probe < probes.size(); probe++) {
          Complex[] vectors = reading.vectors()[probe];
          for (int order = 1; order <= vectors.length; order++) {
            Complex vector = vectors[order - 1];
            if (!vector.isNaN()) {
              out.writeRecord(
                  time,
                  speed,
                  asText(probes.get(probe).name()),
                  String.valueOf(order),
                  Figures.rounded(vector.norm(), 6),
                  asText(probes.get(probe).unit()),
                  Figures.fixed(Math.rint(Reading.lag(vector) * 100) / 100 % 360, 2));
            }
          }
        }
      }
    }
  }

  /** A spreadsheet would run text that starts like a formula. */
  private static String asText(String text) {
    return text.matches("(?s)[=+\\-@\\t\\r].*") ? "'" + text : text;
  }
}
