package org.spinrig.csv.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spinrig.orders.internal.Reading;
import org.spinrig.orders.internal.Vectors;
import org.spinrig.stand.internal.Channel;

/**
 * Reads 1X vectors against speed: a speed column with pairs of amplitude and phase columns, or a
 * run's own vectors.csv.
 */
public final class VectorReader {
  public static final String FORMAT = "CSV of vectors";
  private static final String AMPLITUDE = ".*(amp|mag|진폭).*";
  private static final String PHASE = ".*(phase|위상).*";

  private static final int MOST_POINTS = 500_000;

  private final List<Header> headers;
  private final boolean lead;
  private final int[] amplitudes;
  private final int[] phases;
  private final int speedColumn;
  private final int timeColumn;
  private final int channelColumn;
  private final int orderColumn;
  private final int unitColumn;
  private final double speedUnit;
  private final Map<String, Channel.Probe> probes = new LinkedHashMap<>();
  private final Set<String> phased = new HashSet<>();
  private final List<Point> points = new ArrayList<>();

  private record Point(double time, double speed, Map<String, Polar> vectors) {}

  private record Polar(double amplitude, double lead) {}

  private VectorReader(CsvTable table, boolean lead) {
    this.lead = lead;
    headers = table.headers();
    amplitudes =
        firstOrderColumns(header -> header.nameMatches(AMPLITUDE) && !header.nameMatches(PHASE));
    phases = firstOrderColumns(header -> header.nameMatches(PHASE));
    if (amplitudes.length != phases.length) {
      throw table.error(
          "each phase column needs an amplitude column, such as amplitude_um; found "
              + phases.length
              + " and "
              + amplitudes.length);
    }
    speedColumn = table.column(Header::isSpeed);
    timeColumn =
        table.column(
            header ->
                header.isTime()
                    && header.seconds() == 1
                    && table.kind(headers.indexOf(header)) == TableShape.Kind.NUMBER);
    channelColumn = table.column(header -> header.nameMatches("channel"));
    orderColumn = table.column(header -> header.nameMatches("order"));
    unitColumn = table.column(header -> header.nameMatches("unit"));
    speedUnit = speedUnit(table, headers.get(speedColumn));
  }

  public static boolean fits(CsvTable table) {
    return table.column(Header::isSpeed) >= 0
        && table.column(header -> header.nameMatches(PHASE)) >= 0;
  }

  public static VectorCsv read(CsvTable table, boolean lead) {
    VectorReader reader = new VectorReader(table, lead);
    table.forEachRow(reader::take);
    if (reader.points.isEmpty()) {
      throw table.error("no row has a speed above zero and a 1X vector");
    }
    return reader.vectors();
  }

  private int[] firstOrderColumns(Predicate<Header> test) {
    return IntStream.range(0, headers.size())
        .filter(
            i ->
                test.test(headers.get(i)) && !headers.get(i).nameMatches(".*(?<![a-z0-9])[2-9]x.*"))
        .toArray();
  }

  private void take(CsvTable.Row row) {
    double speed = row.number(speedColumn) * speedUnit;
    if (Double.isNaN(speed)) {
      throw row.error("the speed is missing");
    }
    if (points.size() > MOST_POINTS) {
      throw row.error("a table of vectors may have at most " + MOST_POINTS + " speeds");
    }
    if (speed <= 0 || (orderColumn >= 0 && row.number(orderColumn) != 1)) {
      return;
    }
    for (int i = 0; i < phases.length; i++) {
      Header header = headers.get(amplitudes[i]);
      String name = channelColumn >= 0 ? row.text(channelColumn) : header.name();
      probes.putIfAbsent(
          name, Channel.Probe.plain(name, unitColumn >= 0 ? row.text(unitColumn) : header.unit()));
      Point last = points.isEmpty() ? null : points.get(points.size() - 1);
      if (last == null || last.speed() != speed || last.vectors().containsKey(name)) {
        last =
            new Point(timeColumn < 0 ? Double.NaN : row.number(timeColumn), speed, new HashMap<>());
        points.add(last);
      }
      double phase =
          row.number(phases[i])
              * (headers.get(phases[i]).unit().equalsIgnoreCase("rad") ? 1 : Math.PI / 180);
      if (Double.isFinite(phase)) {
        phased.add(name);
      }
      last.vectors().put(name, new Polar(row.number(amplitudes[i]), lead ? phase : -phase));
    }
  }

  private VectorCsv vectors() {
    boolean timed = points.stream().noneMatch(point -> Double.isNaN(point.time()));
    List<Reading> readings = new ArrayList<>();
    List<String> names = List.copyOf(probes.keySet());
    for (Point point : points) {
      double middle = timed ? point.time() : readings.size();
      Vectors vectors =
          Vectors.of(
              names.size(),
              (probe, order) -> order == 1 ? vector(point, names.get(probe)) : Complex.NaN);
      readings.add(
          new Reading(
              middle - Math.PI / point.speed(), middle + Math.PI / point.speed(), 1, vectors));
    }
    return new VectorCsv(
        probes.values().stream()
            .map(probe -> phased.contains(probe.name()) ? probe : probe.withoutPhase())
            .toList(),
        readings,
        timed ? 0 : Double.NaN);
  }

  private Complex vector(Point point, String name) {
    Polar polar = point.vectors().get(name);
    return polar == null
        ? Complex.NaN
        : new Complex(0, phased.contains(name) ? polar.lead() : 0)
            .exp()
            .multiply(polar.amplitude());
  }

  private static double speedUnit(CsvTable table, Header header) {
    if (Double.isNaN(header.speedUnit())) {
      throw table.error("column '" + header.text() + "' needs a unit of speed, as in speed_rpm");
    }
    return header.speedUnit();
  }
}
