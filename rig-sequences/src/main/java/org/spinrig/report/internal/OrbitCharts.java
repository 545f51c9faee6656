package org.spinrig.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.spectra.internal.Excerpt;
import org.spinrig.stand.internal.Plane;
import org.spinrig.units.internal.Speeds;

/** Unfiltered orbits, with a dot at each of the keyphasor's marks. */
public final class OrbitCharts {
  private static final int MOST_ORBITS = 8;
  private static final int MOST_TURNS = 16;

  private OrbitCharts() {}

  /** {@code moments} holds the readings whose turns are worth drawing. */
  static List<Chart> of(Waveforms waveforms, List<Reading> moments) {
    List<Plane> planes = waveforms.layout().pairs();
    List<Reading> shown =
        planes.isEmpty() ? List.of() : moments.stream().distinct().limit(MOST_ORBITS).toList();
    List<Excerpt> excerpts =
        Excerpt.cut(
            waveforms,
            shown.stream()
                .map(
                    at ->
                        new Excerpt.Span(
                            at.start(), at.start() + turns(at) * Speeds.TURN / at.speed()))
                .toList(),
            Double.POSITIVE_INFINITY);
    return IntStream.range(0, shown.size())
        .mapToObj(i -> orbit(planes, shown.get(i), excerpts.get(i)))
        .toList();
  }

  private static int turns(Reading at) {
    return Math.min(MOST_TURNS, at.turns());
  }

  private static Chart orbit(List<Plane> planes, Reading at, Excerpt excerpt) {
    List<Series> series = new ArrayList<>();
    int stride = Math.max(1, excerpt.length() / 500);
    for (Plane plane : planes) {
      List<Integer> scans =
          IntStream.range(0, excerpt.length())
              .filter(scan -> scan % stride == 0 || scan == excerpt.length() - 1)
              .boxed()
              .toList();
      List<Integer> marks =
          IntStream.range(0, turns(at))
              .map(turn -> (int) Math.round(turn * Speeds.TURN / at.speed() * excerpt.rate()))
              .filter(scan -> scan < excerpt.length() && plane.hasPhase())
              .boxed()
              .toList();
      series.add(path(plane, excerpt, Stroke.SOLID, scans));
      series.add(path(plane, excerpt, Stroke.MARK, marks));
    }
    String unit = planes.get(0).probes().get(0).unit();
    return new Chart(
        Chart.Kind.ORBIT,
        "Orbit at " + Speeds.text(at.speed()),
        "Unfiltered, runout included. Dots are the keyphasor's marks; rotation is from x to y.",
        "x (" + unit + ")",
        List.of("y (" + unit + ")"),
        series);
  }

  /** Where a plane's centre is at some scans of an excerpt. */
  public static Series path(Plane plane, Excerpt excerpt, Stroke stroke, List<Integer> scans) {
    return Series.of(
        plane.name(),
        0,
        stroke,
        scans.stream()
            .map(scan -> plane.orbit(probe -> new Complex(excerpt.samples()[probe][scan])))
            .toList(),
        each -> each.x().getReal(),
        each -> each.y().getReal());
  }
}
