package org.spinrig.report.internal;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.spinrig.balancing.internal.Job;
import org.spinrig.balancing.internal.Phasors;
import org.spinrig.balancing.internal.Point;
import org.spinrig.balancing.internal.Run;
import org.spinrig.balancing.internal.Solution;
import org.spinrig.plots.internal.Chart;

/** Polar plots of a balancing job: its weights, and what they did to each reading. */
final class BalanceCharts {
  private static final int MOST_POINTS = 12;

  private BalanceCharts() {}

  static List<Chart> of(Solution solution) {
    Job job = solution.job();
    List<Chart> charts = new ArrayList<>();
    for (int plane = 0; plane < job.planes().size(); plane++) {
      List<Chart.Series> series = new ArrayList<>();
      arrow(series, "unbalance as found", solution.estimate().found()[plane]);
      arrow(
          series,
          "correction",
          job.verification().isPresent()
              ? job.corrected()[plane]
              : solution.corrections().get(plane).vector());
      if (job.verification().isPresent()) {
        arrow(series, "as left", solution.estimate().remaining()[plane]);
      }
      polar(
          charts,
          "Plane " + job.planes().get(plane).name(),
          "Grams, with the angle against rotation drawn clockwise from the mark at the top.",
          series);
    }
    for (int i = 0;
        i < Math.min(MOST_POINTS, job.points().size()) && job.method() != Job.Method.FOUR_RUN;
        i++) {
      List<Chart.Series> series = new ArrayList<>();
      for (Run run : job.runs()) {
        arrow(
            series,
            job.nameOf(run)
                + (run.role() == Run.Role.FIRST
                    ? ""
                    : run.role() == Run.Role.TRIAL ? ", trial" : ", corrected"),
            job.net(run)[i]);
      }
      Point point = job.points().get(i);
      polar(
          charts,
          "1X: " + point.label(),
          point.unit().name()
              + " 0-pk, less the slow roll, with the phase lag clockwise from the top.",
          series);
    }
    return charts;
  }

  private static void polar(
      List<Chart> charts, String title, String note, List<Chart.Series> series) {
    if (!series.isEmpty()) {
      charts.add(new Chart(Chart.Kind.POLAR, title, note, "", List.of(""), series));
    }
  }

  private static void arrow(List<Chart.Series> series, String name, Complex vector) {
    if (!vector.isNaN()) {
      double degrees = Phasors.degrees(vector);
      series.add(
          new Chart.Series(
              name,
              0,
              Chart.Stroke.SOLID,
              new double[] {0, vector.norm()},
              new double[] {degrees, degrees}));
      series.add(
          new Chart.Series(
              name, 0, Chart.Stroke.MARK, new double[] {vector.norm()}, new double[] {degrees}));
    }
  }
}
