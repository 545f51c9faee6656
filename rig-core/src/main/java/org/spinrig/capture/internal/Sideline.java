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
  private static final int BLOCKS = 6;

  /** Waking a thread costs as much as copying this many samples. */
  private static final int BLOCK_SAMPLES = 1 << 18;

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(DaemonThreadFactory.INSTANCE);
  private final Deque<CompletableFuture<float[]>> underWay = new ArrayDeque<>();
  private final SampleSink sink;
  private final int width;
  private float[] block;
  private int filled;

  public Sideline(Layout layout, SampleSink sink) {
    this.sink = sink;
    width = layout.width();
    block = new float[BLOCK_SAMPLES / width * width];
  }

  @Override
  public void accept(float[] interleaved, int scans) {
    for (int done = 0; done < scans * width; ) {
      int here = Math.min(scans * width - done, block.length - filled);
      System.arraycopy(interleaved, done, block, filled, here);
      done += here;
      filled += here;
      if (filled == block.length) {
        handOver();
        block = underWay.size() < BLOCKS ? new float[block.length] : underWay.remove().join();
      }
    }
  }

  private void handOver() {
    float[] full = block;
    int scans = filled / width;
    filled = 0;
    underWay.add(
        CompletableFuture.supplyAsync(
            () -> {
              sink.accept(full, scans);
              return full;
            },
            thread));
  }

  /** Returns once the sink has had every scan. */
  @Override
  public void close() {
    handOver();
    thread.shutdown();
    underWay.forEach(CompletableFuture::join);
  }
}
