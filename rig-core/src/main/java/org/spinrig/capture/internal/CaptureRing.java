package org.spinrig.capture.internal;

import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.EventHandler;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import com.lmax.disruptor.util.DaemonThreadFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinrig.devices.internal.SampleSource;
import org.spinrig.stand.internal.Calibration;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;

/** One writer and a thread for each reader, so that a slow disk cannot delay the supervisor. */
public final class CaptureRing implements SampleSource.Receiver, AutoCloseable {
  /** From this many samples a second, fewer and larger blocks save waking the readers. */
  private static final double FAST = 1e6;

  private final Disruptor<Block> disruptor;
  private final RingBuffer<Block> ring;
  private final Calibration[] calibrations;
  private final int blockScans;

  /**
   * For each place in a block, the reading for one volt; or 1, where the channel needs its table.
   */
  private final double[] scales;

  private final int[] tabled;
  private final Listener listener;
  private final AtomicLong scans = new AtomicLong();

  private volatile boolean closed;
  private long owed;

  /** Hears what went wrong with the capture. */
  public interface Listener {
    void lost(long firstScan, long scans);

    void failed(String cause);
  }

  public CaptureRing(Layout layout, Map<String, SampleSink> readers, Listener listener) {
    this.listener = listener;
    calibrations = layout.channels().stream().map(Channel::calibration).toArray(Calibration[]::new);
    int width = calibrations.length;
    boolean fast = layout.rate() * width >= FAST;
    blockScans = (fast ? 8192 : 1024) / width;
    scales =
        IntStream.range(0, blockScans * width)
            .mapToObj(i -> calibrations[i % width])
            .mapToDouble(each -> each.kind() == Calibration.Kind.TABLE ? 1 : each.slope())
            .toArray();
    tabled =
        IntStream.range(0, width)
            .filter(i -> calibrations[i].kind() == Calibration.Kind.TABLE)
            .toArray();
    disruptor =
        new Disruptor<>(
            () -> new Block(blockScans * width),
            fast ? 1024 : 4096,
            DaemonThreadFactory.INSTANCE,
            ProducerType.SINGLE,
            new BlockingWaitStrategy());
    Semaphore started = new Semaphore(0);
    readers.forEach(
        (name, sink) -> disruptor.handleEventsWith(new RingReader(name, sink, started, listener)));
    ring = disruptor.start();
    // Disruptor's shutdown does not wait for a reader whose thread has yet to start.
    started.acquireUninterruptibly(readers.size());
  }

  /** Scans passed to the readers, the lost ones included. */
  public long scans() {
    return scans.get();
  }

  /** True when a source that can wait, such as a simulator, should. */
  public boolean isCrowded() {
    return ring.remainingCapacity() < ring.getBufferSize() / 2;
  }

  @Override
  public void volts(float[] interleaved, int count) {
    SampleSource.requireNumbers(interleaved, count * calibrations.length, this);
    withGaps(interleaved, count);
  }

  @Override
  public synchronized void withGaps(float[] interleaved, int count) {
    payOwed();
    int done = 0;
    while (done < count
        && owed == 0
        && publish(interleaved, done, Math.min(blockScans, count - done))) {
      done += blockScans;
    }
    owed += Math.max(0, count - done);
  }

  @Override
  public synchronized void lost(int count) {
    owed += count;
    payOwed();
  }

  @Override
  public void failed(String cause) {
    listener.failed(cause);
  }

  /** Publishes NaN for scans that the device skipped or a full ring refused. */
  private void payOwed() {
    long first = scans.get();
    while (owed > 0 && publish(null, 0, (int) Math.min(blockScans, owed))) {
      owed -= Math.min(blockScans, owed);
    }
    if (scans.get() > first) {

      listener.lost(first, scans.get() - first);
    }
  }

  private boolean publish(float @Nullable [] volts, int from, int count) {
    if (closed) {
      return false;
    }
    long slot;
    try {
      slot = ring.tryNext();
    } catch (InsufficientCapacityException e) {
      listener.failed("the capture ring is full: the disk or the processor cannot keep up");
      return false;
    }
    Block block = ring.get(slot);
    block.scans = count;
    if (volts == null) {
      Arrays.fill(block.samples, Float.NaN);
    } else {
      calibrate(volts, from * calibrations.length, block.samples, count * calibrations.length);
    }
    scans.addAndGet(count);
    ring.publish(slot);
    return true;
  }

  private void calibrate(float[] volts, int from, float[] readings, int count) {
    for (int i = 0; i < count; i++) {
      readings[i] = (float) (scales[i] * volts[from + i]);
    }
    for (int column : tabled) {
      for (int i = column; i < count; i += calibrations.length) {
        readings[i] = (float) calibrations[column].reading(readings[i]);
      }
    }
  }

  /** Returns once every reader has had every block. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    try {
      disruptor.shutdown(60, TimeUnit.SECONDS);
    } catch (com.lmax.disruptor.TimeoutException e) {
      disruptor.halt();
      listener.failed("the capture ring did not drain within 60 s");
    }
  }

  private static final class Block {
    final float[] samples;
    int scans;

    Block(int size) {
      samples = new float[size];
    }
  }

  private static final class RingReader implements EventHandler<Block> {
    private final String name;
    private final SampleSink sink;
    private final Semaphore started;
    private final Listener listener;
    private boolean dead;

    RingReader(String name, SampleSink sink, Semaphore started, Listener listener) {
      this.name = name;
      this.sink = sink;
      this.started = started;
      this.listener = listener;
    }

    @Override
    public void onStart() {
      Thread.currentThread().setName(name);
      started.release();
    }

    /** A failed reader keeps taking blocks, or the ring would fill and blind the others. */
    @Override
    public void onEvent(Block block, long sequence, boolean endOfBatch) {
      try {
        if (!dead) {
          sink.accept(block.samples, block.scans);
        }
      } catch (RuntimeException | Error e) {
        dead = true;
        listener.failed(
            "the " + name + " failed: " + Objects.requireNonNullElse(e.getMessage(), e.toString()));
      }
    }
  }
}
