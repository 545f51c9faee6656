package org.spinrig.report.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.evidence.internal.WhirlFindings;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.stand.internal.Plane;
import org.spinrig.units.internal.Speeds;
import org.spinrig.whirl.internal.WhirlFrame;

/** Whirl's amplitude against speed, and the path of the shaft's centre. */
final class WhirlCharts {
  private static final int POINTS = 1500;

  private WhirlCharts() {}

  static List<Chart> of(Findings findings) {
    List<Chart> charts = new ArrayList<>();
    WhirlFindings whirl = findings.whirl();
    for (Plane plane : whirl.planes()) {
      List<WhirlFrame> frames =
          whirl.frames().stream().filter(frame -> frame.plane().equals(plane.name())).toList();
      if (!frames.isEmpty()) {
        String unit = plane.probes().get(0).motionUnit();
        charts.add(amplitude(plane, frames, whirl, unit));
        if (!plane.probes().get(0).isIntegrated()) {
          charts.add(centreline(plane, frames, unit));
        }
      }
    }
    return charts;
  }

  private static Chart amplitude(
      Plane plane, List<WhirlFrame> frames, WhirlFindings whirl, String unit) {
    int stride = frames.size() / POINTS + 1;
    List<WhirlFrame> peaks =
        IntStream.range(0, frames.size() / stride)
            .mapToObj(
                i ->
                    Collections.max(
                        frames.subList(i * stride, (i + 1) * stride),
                        Comparator.comparingDouble(WhirlFrame::amplitude)))
            .toList();
    int top = peaks.indexOf(Collections.max(peaks, Comparator.comparingDouble(WhirlFrame::speed)));
    ToDoubleFunction<WhirlFrame> rpm = frame -> Speeds.rpm(frame.speed());
    List<Series> series = new ArrayList<>();
    series.add(
        Series.of(
            "going up", 0, Stroke.SOLID, peaks.subList(0, top + 1), rpm, WhirlFrame::amplitude));
    series.add(
        Series.of(
            "coming down",
            0,
            Stroke.THIN,
            peaks.subList(top, peaks.size()),
            rpm,
            WhirlFrame::amplitude));
    if (!Double.isNaN(whirl.level())) {
      series.add(
          new Series(
              "counts as whirl",
              0,
              Stroke.DASHED,
              new double[] {0, rpm.applyAsDouble(peaks.get(top))},
              new double[] {whirl.level(), whirl.level()}));
    }
    whirl
        .lowest()
        .ifPresent(
            found ->
                series.add(
                    new Series(
                        "onset",
                        0,
                        Stroke.MARK,
                        new double[] {Speeds.rpm(found.onsetSpeed())},
                        new double[] {0})));
    return Chart.lines(
        "Whirl against speed: " + plane.name(),
        "The largest sub-synchronous orbit.",
        "Speed (rpm)",
        "Amplitude (" + (unit + " 0-pk)").strip(),
        series);
  }

  private static Chart centreline(Plane plane, List<WhirlFrame> frames, String unit) {
    Complex start = frames.get(0).centre();
    int stride = frames.size() / POINTS + 1;
    List<WhirlFrame> path =
        IntStream.range(0, frames.size())
            .filter(i -> i % stride == 0)
            .mapToObj(frames::get)
            .toList();
    WhirlFrame fastest = Collections.max(frames, Comparator.comparingDouble(WhirlFrame::speed));
    ToDoubleFunction<WhirlFrame> x = frame -> frame.centre().subtract(start).getReal();
    ToDoubleFunction<WhirlFrame> y = frame -> frame.centre().subtract(start).getImaginary();
    List<Series> series = new ArrayList<>(List.of(Series.of("path", 0, Stroke.SOLID, path, x, y)));
    Stream.of(frames.get(0), fastest)
        .forEach(
            frame ->
                series.add(
                    Series.of(Speeds.text(frame.speed()), 0, Stroke.MARK, List.of(frame), x, y)));
    return new Chart(
        Chart.Kind.ORBIT,
        "Shaft centreline: " + plane.name(),
        "The orbit's centre, from where it was first measured while turning.",
        "x (" + unit + ")",
        List.of("y (" + unit + ")"),
        series);
  }
}
