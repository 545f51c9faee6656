package org.spinrig.system;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Executors;
import java.nio.channels.SocketChannel;
import static org.assertj.core.api.Assertions.assertThatCode;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

import org.spinrig.stand.internal.Address;
import org.spinrig.safety.internal.Approaches;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.nio.ByteBuffer;
import java.util.concurrent.Callable;
import org.spinrig.capture.internal.CaptureRing;
import org.spinrig.plots.internal.Chart;
import java.util.stream.Collectors;
import java.util.function.Consumer;
import java.util.concurrent.CopyOnWriteArrayList;
import com.lmax.disruptor.util.DaemonThreadFactory;
import com.lmax.disruptor.dsl.Disruptor;
import java.time.Duration;
import org.spinrig.devices.internal.Equipment;
import java.util.concurrent.Executors;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.spinrig.hardware.internal.Hardware;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.parallel.Isolated;
import org.spinrig.recording.internal.Json;
import org.spinrig.stand.internal.Layout;
import java.util.List;
import org.spinrig.orders.internal.LiveTracker;
import java.util.concurrent.locks.LockSupport;
import java.util.Map;
import org.spinrig.live.internal.Monitor;
import org.spinrig.sequencer.internal.Onlooker;
import java.util.Optional;
import java.nio.file.Path;
import org.spinrig.plan.internal.Plan;
import org.spinrig.spectra.internal.ProbeTacho;
import com.lmax.disruptor.dsl.ProducerType;
import com.lmax.disruptor.RingBuffer;
import org.spinrig.safety.internal.SafetyGate;
import java.util.concurrent.ScheduledExecutorService;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import org.spinrig.lines.internal.SocketLine;
import java.nio.file.StandardOpenOption;
import org.spinrig.safety.internal.Supervisor;
import org.spinrig.recording.internal.TdmsWriter;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;
import java.util.concurrent.TimeUnit;
import java.util.TreeMap;
import static org.awaitility.Awaitility.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.lmax.disruptor.BlockingWaitStrategy;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** The capture chain against bare equivalents. It runs only when it is named, and prints its figures. */
@Isolated
@Execution(ExecutionMode.SAME_THREAD)
class CaptureBenchmark {
  private static final int BLOCKS = 10_000;
  private static final int TRIPS = 1000;
  private static final long BLOCK_NANOS = 10_000_000;
  @TempDir Path folder;

  /** What a run puts on the ring, behind the raw stream's driver. */
  private final class Chain implements AutoCloseable, CaptureRing.Listener {
    final List<String> troubles = new CopyOnWriteArrayList<>();
    final AtomicLong turns = new AtomicLong();
    final Equipment equipment;
    final Supervisor supervisor;
    final CaptureRing ring;
    final TdmsWriter recorder;
    final Optional<Monitor> monitor;
    final Path file = folder.resolve("recording.tdms");
    final ScheduledExecutorService chores = Executors.newScheduledThreadPool(3);

    Chain(FastStream stream, int inverter, boolean watched, Consumer<String> trip) throws IOException {
      Plan plan = Plan.read(hold(), Optional.of(stream.rigFile(folder, inverter)), Optional.empty(), List.of());
      equipment = Hardware.of(plan.stand());
      Layout layout = equipment.source().connect();
      monitor = Optional.of(new Monitor(plan)).filter(known -> watched);
      Onlooker onlooker = monitor.map(Onlooker.class::cast).orElse(Onlooker.NONE);
      supervisor = new Supervisor(layout, plan.stand().limits(), plan.stand().steepestChange(), new Approaches(), trip);
      recorder = new TdmsWriter(file, layout, Map.of());
      ring = new CaptureRing(layout, Map.of("supervisor", new ProbeTacho(layout).andThen(supervisor), "recorder", recorder,
          "tracker", new LiveTracker(layout, reading -> { turns.addAndGet(reading.turns()); onlooker.reading(reading); }).andThen(onlooker.samples(layout))), this);
      equipment.source().start(ring);
      every(250, () -> { recorder.sync(); return 0; });
      supervisor.beginGaps();
      stream.send(stream.turning);
      await().until(() -> supervisor.endGaps().isPresent());
    }

    void every(int millis, Callable<?> chore) {
      chores.scheduleWithFixedDelay(() -> assertThatCode(chore::call).doesNotThrowAnyException(), millis, millis, TimeUnit.MILLISECONDS);
    }

    @Override
    public void lost(long firstScan, long scans) { troubles.add(scans + " scans lost"); }

    @Override
    public void failed(String cause) { troubles.add(cause); }

    @Override
    public void close() throws IOException {
      chores.shutdown();
      equipment.source().close();
      ring.close();
      recorder.close();
    }
  }

  private Path hold() throws IOException { return Files.writeString(folder.resolve("hold.yaml"), "steps:\n  - hold: {for: 600 s, name: watched}\n"); }

  @Test
  void throughput() throws Exception {
    double[] bare = new double[3];
    double[] ours = new double[3];
    for (int round = 0; round < 3; round++) {
      bare[round] = bareCopy();
      ours[round] = capture();
    }
    System.out.printf("BENCHMARK capture: %.0f MS/s against %.0f MS/s: %.2f of it%n", FastStream.percentile(50, ours), FastStream.percentile(50, bare), FastStream.percentile(50, ours) / FastStream.percentile(50, bare));
  }

  private static double rateSince(long start) { return 1e3 * BLOCKS * FastStream.BLOCK_SCANS * FastStream.CHANNELS / (System.nanoTime() - start); }

  private double capture() throws Exception {
    List<String> trips = new CopyOnWriteArrayList<>();
    long start;
    Chain chain;
    try (FastStream stream = new FastStream(); Chain open = new Chain(stream, 1, false, trips::add)) {
      chain = open;
      start = System.nanoTime();
      
      for (int block = 0; block < BLOCKS; block++) {
        // The sender is faster than any real one, and would otherwise fill the ring.
        while (chain.ring.isCrowded() || block - chain.ring.scans() / FastStream.BLOCK_SCANS > 32) {
          LockSupport.parkNanos(1_000_000);
        }
        stream.send(stream.turning);
        
      }
      await().pollInterval(Duration.ofMillis(1)).until(() -> open.ring.scans() == (BLOCKS + 1L) * FastStream.BLOCK_SCANS);
      
    }
    double rate = rateSince(start);
    assertThat(trips).isEmpty();
    assertThat(chain.troubles).isEmpty();
    assertThat(chain.turns.get()).isGreaterThan(BLOCKS - 10);
    assertThat(chain.recorder.scans()).isEqualTo((BLOCKS + 1L) * FastStream.BLOCK_SCANS);
    Files.delete(chain.file);
    return rate;
  }

  @Test void allocation() throws Exception {
 try (FastStream stream = new FastStream(); Chain chain = new Chain(stream, 1, false, cause -> {})) {
  for (ByteBuffer block : List.of(stream.turning, stream.still)) {
   long due = play(stream, block, 300, System.nanoTime());
   Map<String, Long> bytes = allocated();
   play(stream, block, 500, due);
   allocated().forEach((thread, now) -> bytes.merge(thread, now, (before, after) -> (after - before) / 500));
   System.out.println("BENCHMARK bytes allocated in four ring blocks, with " + (block == stream.still ? "no pulse: " : "one turn: ") + bytes); }
  assertThat(chain.troubles).isEmpty(); } }

private static Map<String, Long> allocated() {
 return Thread.getAllStackTraces().keySet().stream().filter(thread -> thread.getName().matches("supervisor|recorder|tracker|stream"))
  .collect(Collectors.toMap(Thread::getName, thread -> ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getThreadAllocatedBytes(thread.getId()), Long::sum, TreeMap::new)); }

  private double bareCopy() throws Exception {
    try (FastStream stream = new FastStream();
        SocketChannel in = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), stream.port()));
        FileChannel out = FileChannel.open(folder.resolve("bare"), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
      in.write(ByteBuffer.allocate(1));
      long start = System.nanoTime();
      FutureTask<Long> copy = new FutureTask<>(() -> {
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
      return rateSince(start);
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
    System.out.printf("BENCHMARK trip: median %.2f ms, 99th percentile %.2f ms against %.3f ms: %.1f times%n", FastStream.percentile(50, warm), FastStream.percentile(99, warm), bare, FastStream.percentile(99, warm) / bare);
    System.out.printf("BENCHMARK first trip: median %.2f ms, worst %.2f ms: %.1f times%n", FastStream.percentile(50, cold), FastStream.percentile(100, cold), FastStream.percentile(50, cold) / bare);
  }

  /** Sends blocks in real time, and gives the moment of the next. */
  private static long play(FastStream stream, ByteBuffer block, int count, long due) throws IOException {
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
    try (StopWatcher drive = new StopWatcher(folder); FastStream stream = new FastStream(); Chain chain = new Chain(stream, drive.port(), true, cause -> gate.get().trip(cause))) {
      chain.equipment.drive().connect(1);
      chain.every(100, chain.equipment.drive()::status);
      chain.every(150, () -> Json.write(Json.tree(chain.monitor.orElseThrow().charts(628).values().stream().map(Chart::rounded).toList()), false));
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
    try (StopWatcher drive = new StopWatcher(folder); FastStream stream = new FastStream();
        Rig run = new Rig(folder, "run", hold(), "--rig", stream.rigFile(folder, drive.port()), "--console", "--port", 0, "--out", name)) {
      Console console = Console.of(run);
      ScheduledExecutorService page = Executors.newSingleThreadScheduledExecutor();
      page.scheduleWithFixedDelay(() -> assertThatCode(() -> console.get("api/live")).doesNotThrowAnyException(), 0, 150, TimeUnit.MILLISECONDS);
      stream.awaitReader();
      try {
        long due = play(stream, stream.still, 1150, System.nanoTime());
        assertThat(Files.readString(folder.resolve(name).resolve("journal.jsonl"))).contains("watched").doesNotContain("halt");
        play(stream, stream.turning, 50, due);
        return trip(stream, drive);
      } finally {
        page.shutdownNow();
      }
    }
  }

  private double[] bareHops() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress()); Socket out = SocketLine.connect(new Address("127.0.0.1", server.getLocalPort())); Socket in = server.accept()) {
      Disruptor<byte[]> hop = new Disruptor<>(() -> new byte[12], 1024, DaemonThreadFactory.INSTANCE, ProducerType.SINGLE, new BlockingWaitStrategy());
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
