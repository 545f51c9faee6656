package org.spinrig.doctor.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.spinrig.devices.internal.SampleSource;
import org.spinrig.stand.internal.Layout;

/** Gathers a second of a stream. */
final class Listener implements SampleSource.Receiver {
  private static final long PATIENCE_SECONDS = 6;

  private final Layout layout;
  private final List<StreamingStatistics> channels;
  private final CompletableFuture<Optional<String>> ended = new CompletableFuture<>();
  private long scans;

  Listener(Layout layout) {
    this.layout = layout;
    channels = Stream.generate(StreamingStatistics::new).limit(layout.width()).toList();
  }

  @Override
  public synchronized void volts(float[] interleaved, int count) {
    for (int i = 0; i < count * layout.width() && !ended.isDone(); i++) {
      if (Float.isFinite(interleaved[i])) {
        int column = i % layout.width();
        channels
            .get(column)
            .addValue(layout.channels().get(column).calibration().reading(interleaved[i]));
      }
    }
    lost(count);
  }

  @Override
  public synchronized void lost(int count) {
    scans += ended.isDone() ? 0 : count;
    if (scans >= layout.rate()) {
      ended.complete(Optional.empty());
    }
  }

  @Override
  public void failed(String cause) {
    ended.complete(Optional.of(cause));
  }

  /** Gives what went wrong. */
  Optional<String> await(String label) {
    return ended
        .completeOnTimeout(
            Optional.of(
                label
                    + ": its samples do not come, or come too slowly; is its data port open, and"
                    + " free of other readers?"),
            PATIENCE_SECONDS,
            TimeUnit.SECONDS)
        .join();
  }

  synchronized List<Level> levels() {
    return scans == 0
        ? List.of()
        : IntStream.range(0, layout.width())
            .mapToObj(
                i ->
                    new Level(
                        layout.channels().get(i),
                        channels.get(i).getMean(),
                        channels.get(i).getStandardDeviation(),
                        1 - (double) channels.get(i).getN() / scans))
            .toList();
  }
}
