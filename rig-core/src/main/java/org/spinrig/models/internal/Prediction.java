package org.spinrig.models.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.spinrig.plots.internal.Chart;

/** A model's own account of itself: JSON fields, rows for people, and plots. */
public record Prediction(Map<String, Object> fields, List<Row> rows, Supplier<List<Chart>> charts) {
  /** One labelled figure. */
  public record Row(String label, String value) {}
}
