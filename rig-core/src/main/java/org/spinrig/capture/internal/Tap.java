package org.spinrig.capture.internal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinrig.stand.internal.Layout;

/**
 * Copies the stretches of a stream that it is asked for. Any thread may ask, before a stretch
 * begins and in the order of time.
 */
public final class Tap implements SampleSink {
  private final Layout layout;
  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private @Nullable Stretch filling;
  private long scan;

  private record Request(double from, double to, Consumer<Stretch> whenFull) {}

  public Tap(Layout layout) {
    this.layout = layout;
  }

  /** {@code whenFull} is called from the thread that brings the samples. */
  public void request(double from, double to, Consumer<Stretch> whenFull) {
    requests.add(new Request(from, to, whenFull));
  }

  @Override
  public void accept(float[] samples, int scans) {
    for (Request next = requests.peek(); next != null; next = requests.peek()) {
      Stretch stretch = filling == null ? new Stretch(layout, next.from(), next.to()) : filling;
      stretch.offer(scan, samples, scans);
      filling = stretch.isFull() ? null : stretch;
      if (filling != null) {
        break;
      }
      requests.remove().whenFull().accept(stretch);
    }
    scan += scans;
  }
}
