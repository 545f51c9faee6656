package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.awaitility.Awaitility.await;

import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import com.lmax.disruptor.util.DaemonThreadFactory;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;
import org.spinrig.json.internal.Json;
import org.spinrig.lines.internal.SocketLine;
import org.spinrig.plots.internal.Chart;
import org.spinrig.safety.internal.SafetyGate;
import org.spinrig.stand.internal.Address;

/**
 * The capture chain against bare equivalents. It runs only when it is named, and prints its
 * figures.
 */
@Isolated
@Execution(ExecutionMode.SAME_THREAD)
class CaptureBenchmark {
  private static final int BLOCKS = 10_000;
  private static final int TRIPS = 1000;
  private static final long BLOCK_NANOS = 10_000_000;
  @TempDir Path folder;

  @Test
  void throughput() throws Exception {
    double[] bare = new double[3];
    double[] ours = new double[3];
    for (int round = 0; round < 3; round++) {
      bare[round] = bareCopy();
      ours[round] = capture(BLOCKS).rate();
    }
    System.out.printf(
        "BENCHMARK capture: %.0f MS/s against %.0f MS/s: %.2f of it%n",
        FastStream.percentile(50, ours),
        FastStream.percentile(50, bare),
        FastStream.percentile(50, ours) / FastStream.percentile(50, bare));
  }

  @Test
  void aLongerCapture() throws Exception {
    capture(BLOCKS / 10);
    Cost usual = capture(BLOCKS / 10);
    System.out.printf(
        "BENCHMARK capture ten times as long: %s against %s%n", capture(BLOCKS), usual);
  }

  /** {@code megabytes} is the heap in use after the last block, once collected. */
  private record Cost(int blocks, double rate, double megabytes) {
    @Override
    public String toString() {
      return String.format(
          "%.2f s, %.1f MB",
          blocks * FastStream.BLOCK_SCANS * FastStream.CHANNELS / rate / 1e6, megabytes);
    }
  }

  private static double heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
  }

  private static double rateSince(long start, int blocks) {
    return 1e3
        * blocks
        * FastStream.BLOCK_SCANS
        * FastStream.CHANNELS
        / (System.nanoTime() - start);
  }

  private Cost capture(int blocks) throws Exception {
    List<String> trips = new CopyOnWriteArrayList<>();
    long start;
    Chain chain;
    try (FastStream stream = new FastStream();
        Chain open = new Chain(folder, stream, 1, false, trips::add)) {
      chain = open;
      start = System.nanoTime();

      for (int block = 0; block < blocks; block++) {
        // The sender is faster than any real one, and would otherwise fill the ring.
        while (chain.ring.isCrowded() || block - chain.ring.scans() / FastStream.BLOCK_SCANS > 32) {
          LockSupport.parkNanos(1_000_000);
        }
        stream.send(stream.turning);
      }
      await()
          .pollInterval(Duration.ofMillis(1))
          .until(() -> open.ring.scans() == (blocks + 1L) * FastStream.BLOCK_SCANS);
    }
    double rate = rateSince(start, blocks);
    double megabytes = heapInUse();
    assertThat(trips).isEmpty();
    assertThat(chain.troubles).isEmpty();
    assertThat(chain.turns.get()).isGreaterThan(blocks - 10);
    assertThat(chain.recorder.scans()).isEqualTo((blocks + 1L) * FastStream.BLOCK_SCANS);
    Files.delete(chain.file);
    return new Cost(blocks, rate, megabytes);
  }

  @Test
  void allocation() throws Exception {
    try (FastStream stream = new FastStream();
        Chain chain = new Chain(folder, stream, 1, false, cause -> {})) {
      for (ByteBuffer block : List.of(stream.turning, stream.still)) {
        long due = play(stream, block, 300, System.nanoTime());
        Map<String, Long> bytes = allocated();
        play(stream, block, 500, due);
        allocated()
            .forEach(
                (thread, now) ->
                    bytes.merge(thread, now, (before, after) -> (after - before) / 500));
        System.out.println(
            "BENCHMARK bytes allocated in four ring blocks, with "
                + (block == stream.still ? "no pulse: " : "one turn: ")
                + bytes);
      }
      assertThat(chain.troubles).isEmpty();
    }
  }

  private static Map<String, Long> allocated() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().matches("supervisor|recorder|tracker|stream"))
        .collect(
            Collectors.toMap(
                Thread::getName,
                thread ->
                    ((ThreadMXBean) ManagementFactory.getThreadMXBean())
                        .getThreadAllocatedBytes(thread.getId()),
                Long::sum,
                TreeMap::new));
  }

  private double bareCopy() throws Exception {
    try (FastStream stream = new FastStream();
        SocketChannel in =
            SocketChannel.open(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), stream.port()));
        FileChannel out =
            FileChannel.open(
                folder.resolve("bare"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
      in.write(ByteBuffer.allocate(1));
      long start = System.nanoTime();
      FutureTask<Long> copy =
          new FutureTask<>(
              () -> {
                ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);
                while (out.position() < (long) BLOCKS * stream.turning.capacity()) {
                  in.read(buffer.clear());
                  out.write(buffer.flip());
                }
                out.force(true);
                return out.position();
              });
      new Thread(copy).start();
      for (int block = 0; block < BLOCKS; block++) {
        stream.send(stream.turning);
      }
      copy.get();
      return rateSince(start, BLOCKS);
    }
  }

  @Test
  void tripLatency() throws Exception {
    double bare = FastStream.percentile(99, bareHops());
    double[] warm = warmTrips();
    double[] cold = new double[5];
    for (int i = 0; i < cold.length; i++) {
      cold[i] = coldTrip("run" + i);
    }
    System.out.printf(
        "BENCHMARK trip: median %.2f ms, 99th percentile %.2f ms against %.3f ms: %.1f times%n",
        FastStream.percentile(50, warm),
        FastStream.percentile(99, warm),
        bare,
        FastStream.percentile(99, warm) / bare);
    System.out.printf(
        "BENCHMARK first trip: median %.2f ms, worst %.2f ms: %.1f times%n",
        FastStream.percentile(50, cold),
        FastStream.percentile(100, cold),
        FastStream.percentile(50, cold) / bare);
  }

  /** Sends blocks in real time, and gives the moment of the next. */
  private static long play(FastStream stream, ByteBuffer block, int count, long due)
      throws IOException {
    for (int i = 0; i < count; i++) {
      stream.send(block);
      LockSupport.parkNanos(due + (i + 1) * BLOCK_NANOS - System.nanoTime());
    }
    return due + count * BLOCK_NANOS;
  }

  private static double trip(FastStream stream, StopWatcher drive) throws Exception {
    drive.stops.clear();
    long sent = System.nanoTime();
    stream.send(stream.offending);
    return (drive.stops.poll(10, TimeUnit.SECONDS) - sent) / 1e6;
  }

  /** A gate trips once, so each trip has a new one, while the capture goes on. */
  private double[] warmTrips() throws Exception {
    AtomicReference<SafetyGate> gate = new AtomicReference<>();
    double[] millis = new double[TRIPS];
    try (StopWatcher drive = new StopWatcher(folder);
        FastStream stream = new FastStream();
        Chain chain =
            new Chain(folder, stream, drive.port(), true, cause -> gate.get().trip(cause))) {
      chain.equipment.drive().connect(1);
      chain.every(100, chain.equipment.drive()::status);
      chain.every(
          150,
          () ->
              Json.write(
                  Chart.json(List.copyOf(chain.monitor.orElseThrow().charts(628).values())),
                  false));
      for (int i = -100; i < TRIPS; i++) {
        gate.set(new SafetyGate(chain.equipment.drive(), List.of(), 1, halt -> {}));
        play(stream, stream.turning, 3, System.nanoTime());
        millis[Math.max(0, i)] = trip(stream, drive);
        gate.get().close();
      }
      assertThat(chain.troubles).isEmpty();
    }
    return millis;
  }

  /** In a new process of {@code rig run --console}, whose page is being fetched. */
  private double coldTrip(String name) throws Exception {
    try (StopWatcher drive = new StopWatcher(folder);
        FastStream stream = new FastStream();
        Rig run =
            new Rig(
                List.of(),
                Map.of("RIG_JAVA_OPTIONS", ""),
                folder,
                "run",
                FastStream.hold(folder),
                "--rig",
                stream.rigFile(folder, drive.port()),
                "--console",
                "--port",
                0,
                "--out",
                name)) {
      Console console = Console.of(run);
      ScheduledExecutorService page = Executors.newSingleThreadScheduledExecutor();
      page.scheduleWithFixedDelay(
          () -> assertThatCode(() -> console.get("api/live")).doesNotThrowAnyException(),
          0,
          150,
          TimeUnit.MILLISECONDS);
      stream.awaitReader();
      try {
        long due = play(stream, stream.still, 1150, System.nanoTime());
        assertThat(Files.readString(folder.resolve(name).resolve("journal.jsonl")))
            .contains("watched")
            .doesNotContain("halt");
        play(stream, stream.turning, 50, due);
        return trip(stream, drive);
      } finally {
        page.shutdownNow();
      }
    }
  }

  private double[] bareHops() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Socket out = SocketLine.connect(new Address("127.0.0.1", server.getLocalPort()));
        Socket in = server.accept()) {
      Disruptor<byte[]> hop =
          new Disruptor<>(
              () -> new byte[12],
              1024,
              DaemonThreadFactory.INSTANCE,
              ProducerType.SINGLE,
              new BlockingWaitStrategy());
      hop.handleEventsWith((frame, sequence, end) -> out.getOutputStream().write(frame));
      RingBuffer<byte[]> ring = hop.start();
      double[] millis = new double[TRIPS];
      for (int i = -100; i < TRIPS; i++) {
        LockSupport.parkNanos(BLOCK_NANOS);
        long start = System.nanoTime();
        ring.publish(ring.next());
        in.getInputStream().readNBytes(12);
        millis[Math.max(0, i)] = (System.nanoTime() - start) / 1e6;
      }
      hop.shutdown();
      return millis;
    }
  }
}
