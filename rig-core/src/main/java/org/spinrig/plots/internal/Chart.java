package org.spinrig.plots.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.spinrig.json.internal.Json;
import org.spinrig.units.internal.Figures;

/** One plot. Series with the same name share a colour and a legend entry. */
public record Chart(
    Kind kind,
    String title,
    String note,
    String xLabel,
    List<String> yLabels,
    List<Series> series) {
  /** How the coordinates of the series are laid out. */
  public enum Kind {
    /** One panel for each y label, over a shared x axis. */
    LINES,
    /** Equal scales about the origin. */
    ORBIT,
    /** x is the amplitude and y the phase lag in degrees. */
    POLAR,
    /** Lines, of which the second panel is a phase. */
    BODE
  }

  /** How a series is drawn. */
  public enum Stroke {
    SOLID,
    THIN,
    DASHED,
    DOTS,
    LINKED_DOTS,
    MARK
  }

  /** Points in one panel. A NaN breaks the line. */
  public record Series(String name, int panel, Stroke stroke, double[] x, double[] y) {
    public static <T> Series of(
        String name,
        int panel,
        Stroke stroke,
        List<T> points,
        ToDoubleFunction<T> x,
        ToDoubleFunction<T> y) {
      return new Series(
          name,
          panel,
          stroke,
          points.stream().mapToDouble(x).toArray(),
          points.stream().mapToDouble(y).toArray());
    }

    /** Phase in degrees, with the line broken where it wraps at 360. */
    public Series brokenAtWraps() {
      List<double[]> points = new ArrayList<>();
      for (int i = 0; i < x.length; i++) {
        if (i > 0 && Math.abs(y[i] - y[i - 1]) > 180) {
          points.add(new double[] {x[i], Double.NaN});
        }
        points.add(new double[] {x[i], y[i]});
      }
      return of(name, panel, stroke, points, point -> point[0], point -> point[1]);
    }
  }

  public static Chart lines(
      String title, String note, String xLabel, String yLabel, List<Series> series) {
    return new Chart(Kind.LINES, title, note, xLabel, List.of(yLabel), series);
  }

  /** For charts.js, to six digits, which is all that a page needs to carry. */
  public ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put("kind", kind.name())
            .put("title", title)
            .put("note", note)
            .put("xLabel", xLabel);
    json.set("yLabels", Json.tree(yLabels));
    ArrayNode all = json.putArray("series");
    for (Series each : series) {
      ObjectNode own =
          all.addObject()
              .put("name", each.name())
              .put("panel", each.panel())
              .put("stroke", each.stroke().name());
      addRounded(each.x(), own.putArray("x"));
      addRounded(each.y(), own.putArray("y"));
    }
    return json;
  }

  public static JsonNode json(List<Chart> charts) {
    return Json.tree(charts.stream().map(chart -> chart.json()).toList());
  }

  private static void addRounded(double[] values, ArrayNode into) {
    for (double value : values) {
      into.add(Figures.significant(value, 6));
    }
  }
}
