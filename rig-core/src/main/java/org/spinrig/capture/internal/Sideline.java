package org.spinrig.capture.internal;

import com.lmax.disruptor.util.DaemonThreadFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.spinrig.stand.internal.Layout;

/**
 * Passes stored samples to a sink on another thread, a few blocks behind. It waits for that sink,
 * so it is not for a live stream.
 */
public final class Sideline implements SampleSink, AutoCloseable {
  private static final int BLOCKS = 16;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(DaemonThreadFactory.INSTANCE);
  private final Deque<CompletableFuture<float[]>> underWay = new ArrayDeque<>();
  private final SampleSink sink;
  private final int width;

  public Sideline(Layout layout, SampleSink sink) {
    this.sink = sink;
    width = layout.width();
  }

  @Override
  public void accept(float[] interleaved, int scans) {
    float[] free = underWay.size() < BLOCKS ? new float[0] : underWay.remove().join();
    float[] copy = free.length < scans * width ? new float[scans * width] : free;
    System.arraycopy(interleaved, 0, copy, 0, scans * width);
    underWay.add(
        CompletableFuture.supplyAsync(
            () -> {
              sink.accept(copy, scans);
              return copy;
            },
            thread));
  }

  /** Returns once the sink has had every block. */
  @Override
  public void close() {
    thread.shutdown();
    underWay.forEach(CompletableFuture::join);
  }
}
