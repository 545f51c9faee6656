package org.spinrig.orders.internal;

import java.util.Arrays;
import java.util.Objects;

/** A few times in order, held without boxing. */
final class TimeQueue {
  private double[] times = new double[8];
  private int size;

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  double get(int index) {
    return times[Objects.checkIndex(index, size)];
  }

  double last() {
    return get(size - 1);
  }

  void add(double time) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
    }
    times[size++] = time;
  }

  double removeFirst() {
    double first = get(0);
    System.arraycopy(times, 1, times, 0, --size);
    return first;
  }

  void clear() {
    size = 0;
  }
}
