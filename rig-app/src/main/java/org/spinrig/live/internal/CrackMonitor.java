package org.spinrig.live.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;

/** A fatigue test's crack and loads so far, from its journal's events. */
final class CrackMonitor {
  private static final int POINTS = 500;

  private final Queue<double[]> entries = new ConcurrentLinkedQueue<>();

  void add(JsonNode event) {
    if (event.path("event").asText().equals("cycles")) {
      entries.add(
          new double[] {
            event.path("cycles").asDouble(),
            event.path("crack_mm").asDouble(Double.NaN),
            event
                .path("peaks_kN")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .max()
                .orElse(Double.NaN),
            event
                .path("valleys_kN")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .min()
                .orElse(Double.NaN)
          });
    }
  }

  Map<String, Chart> charts() {
    List<double[]> all = List.copyOf(entries);
    int stride = all.size() / POINTS + 1;
    // The highest peak of each stretch is kept, so that no overload is thinned away.
    List<double[]> shown =
        IntStream.iterate(0, i -> i < all.size(), i -> i + stride)
            .mapToObj(
                i ->
                    Collections.max(
                        all.subList(i, Math.min(all.size(), i + stride)),
                        Comparator.comparingDouble(entry -> Double.isNaN(entry[2]) ? 0 : entry[2])))
            .toList();
    BiFunction<String, Integer, Series> series =
        (name, index) ->
            Series.of(name, 0, Stroke.DOTS, shown, entry -> entry[0], entry -> entry[index]);
    return Map.of(
        "growth",
            Chart.lines("Crack length", "", "Cycles", "mm", List.of(series.apply("crack", 1))),
        "peaks",
            Chart.lines(
                "Peaks and valleys",
                "",
                "Cycles",
                "kN",
                List.of(series.apply("peaks", 2), series.apply("valleys", 3))));
  }
}
