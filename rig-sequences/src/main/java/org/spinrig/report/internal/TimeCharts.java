package org.spinrig.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.evidence.internal.RunEvidence;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.runs.internal.RunLog;
import org.spinrig.stand.internal.Plane;
import org.spinrig.stand.internal.SpeedPoint;
import org.spinrig.units.internal.Speeds;

/** Speed and displacement against time. */
final class TimeCharts {
  private static final int POINTS = 2000;

  private TimeCharts() {}

  static Chart ofFile(Findings findings) {
    return Chart.lines(
        "Speed against time", "", "Time (s)", "Speed (rpm)", List.of(measured(findings)));
  }

  static Chart ofRun(JudgedRun run) {
    RunEvidence evidence = run.evidence();
    double step = evidence.envelope().duration() / POINTS;
    List<Double> times = IntStream.range(0, POINTS).mapToObj(i -> i * step).toList();
    List<Series> series = new ArrayList<>();
    series.add(measured(run.findings()));
    series.add(
        Series.of(
            "setpoint",
            0,
            Stroke.DASHED,
            times,
            time -> time,
            time -> Speeds.rpm(evidence.setpoints().at(time))));
    for (Plane plane : evidence.layout().planes()) {
      series.add(
          Series.of(
              plane.name(),
              1,
              Stroke.SOLID,
              times,
              time -> time,
              time -> evidence.envelope().largest(plane, time, time + step)));
    }
    return new Chart(
        Chart.Kind.LINES,
        "Speed against time",
        "Below: each plane's largest distance from its rest position.",
        "Rig time (s)",
        List.of("Speed (rpm)", "Radius (um)"),
        series);
  }

  private static Series measured(Findings findings) {
    List<SpeedPoint> all = findings.speeds();
    int stride = all.size() / POINTS + 1;
    List<SpeedPoint> some =
        IntStream.range(0, all.size()).filter(i -> i % stride == 0).mapToObj(all::get).toList();
    return Series.of(
        "measured",
        0,
        Stroke.SOLID,
        some,
        point -> findings.vectors().origin() + point.time(),
        point -> Speeds.rpm(point.speed()));
  }

  static List<Chart> ofSlowChannels(JudgedRun run) {
    return run.evidence().plan().stand().slowChannels().stream()
        .map(
            channel ->
                Chart.lines(
                    channel.name(),
                    "A slow channel, noted once a second.",
                    "Rig time (s)",
                    channel.unit(),
                    List.of(
                        Chart.Series.of(
                            channel.name(),
                            0,
                            Chart.Stroke.SOLID,
                            run.log().slowReadings(channel.name()),
                            RunLog.SlowReading::time,
                            RunLog.SlowReading::value))))
        .toList();
  }
}
