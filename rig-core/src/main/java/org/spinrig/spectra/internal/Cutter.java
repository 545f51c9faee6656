package org.spinrig.spectra.internal;

import java.util.List;
import java.util.stream.Stream;
import org.spinrig.stand.internal.Layout;

/** Averages one stretch of a stream into an {@link Excerpt}, as its blocks pass. */
final class Cutter {
  private static final int MOST_POINTS = 1 << 17;

  private final Layout layout;
  private final int[] columns;
  private final int group;
  private final long first;
  private final long end;
  private final List<GroupMeans> probes;
  private int taken;

  Cutter(Layout layout, Excerpt.Span span, int group) {
    this.layout = layout;
    this.group = group;
    columns = layout.probeColumns();
    int points = (int) Math.min(MOST_POINTS, (span.to() - span.from()) * layout.rate() / group + 2);
    first = Math.max(0, Math.round(span.from() * layout.rate()));
    end = first + (long) points * group;
    probes = Stream.generate(() -> new GroupMeans(group, points)).limit(columns.length).toList();
  }

  boolean overlaps(long start, int scans) {
    return start + scans > first && start < end;
  }

  void offer(long start, float[] block, int scans) {
    if (overlaps(start, scans)) {
      int from = (int) Math.max(0, first - start);
      int count = (int) Math.min(scans, end - start) - from;
      for (int probe = 0; probe < columns.length; probe++) {
        probes.get(probe).add(block, from * layout.width() + columns[probe], layout.width(), count);
      }
      taken += count;
    }
  }

  Excerpt excerpt() {
    int length = taken / group;
    return new Excerpt(
        layout.rate() / group,
        probes.stream()
            .map(means -> Excerpt.centred(means.latest(length, 1), length))
            .toArray(float[][]::new));
  }
}
