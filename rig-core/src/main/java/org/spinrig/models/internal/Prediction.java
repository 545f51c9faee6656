package org.spinrig.models.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.spinrig.plots.internal.Chart;

/** A model's own account of itself: JSON fields, rows for people, and plots. */
public record Prediction(Map<String, Object> fields, List<Row> rows, Supplier<List<Chart>> charts) {
  /** One labelled figure. */
  public record Row(String label, String value) {}

  public Prediction with(Prediction more) {
    Map<String, Object> all = new LinkedHashMap<>(fields);
    all.putAll(more.fields);
    return new Prediction(
        all,
        Stream.concat(rows.stream(), more.rows.stream()).toList(),
        () -> Stream.concat(charts.get().stream(), more.charts.get().stream()).toList());
  }
}
