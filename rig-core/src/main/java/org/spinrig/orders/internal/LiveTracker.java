package org.spinrig.orders.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.stand.internal.Layout;

/** The latest readings of a running stand, for steps that wait on the response. */
public final class LiveTracker implements SampleSink {
  private static final int KEPT = 4096;

  private final Deque<Reading> latest = new ArrayDeque<>();
  private final OrderTracker tracker;

  /** The onlooker is called from the thread that brings the samples. */
  public LiveTracker(Layout layout, Consumer<Reading> onlooker) {
    tracker = new OrderTracker(layout, speed -> {}, onlooker.andThen(this::keep));
  }

  @Override
  public void accept(float[] interleaved, int scans) {
    tracker.accept(interleaved, scans);
  }

  private synchronized void keep(Reading reading) {
    latest.addLast(reading);
    if (latest.size() > KEPT) {
      latest.removeFirst();
    }
  }

  /** The readings that began at or after this time, oldest first. */
  public synchronized List<Reading> since(double time) {
    List<Reading> found = new ArrayList<>();
    for (Iterator<Reading> back = latest.descendingIterator(); back.hasNext(); ) {
      Reading reading = back.next();
      if (reading.start() < time) {
        break;
      }
      found.add(reading);
    }
    Collections.reverse(found);
    return found;
  }

  public synchronized Optional<Reading> last() {
    return Optional.ofNullable(latest.peekLast());
  }
}
