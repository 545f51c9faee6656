package org.spinrig.foil.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * A costly smooth function of a positive number: computed on a geometric grid as needed, and cubic
 * between.
 */
final class LogTable {
  private final double step;
  private final DoubleFunction<double[]> function;
  private final Map<Integer, double[]> nodes = new HashMap<>();
  private final double least;

  /** No node lies under {@code least}; each is {@code ratio} times the one before. */
  LogTable(double least, double ratio, DoubleFunction<double[]> function) {
    this.least = least;
    this.function = function;
    step = Math.log(ratio);
  }

  synchronized double[] at(double x) {
    double position = Math.log(x / least) / step;
    int first = Math.max(0, (int) position - 1);
    double[] sum = new double[node(first).length];
    for (int i = first; i < first + 4; i++) {
      double weight = 1;
      for (int j = first; j < first + 4; j++) {
        weight *= j == i ? 1 : (position - j) / (i - j);
      }
      double[] values = node(i);
      for (int k = 0; k < sum.length; k++) {
        sum[k] += weight * values[k];
      }
    }
    return sum;
  }

  private double[] node(int index) {
    return nodes.computeIfAbsent(index, i -> function.apply(least * Math.exp(i * step)));
  }
}
