package org.spinrig.capture.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;

class CaptureRingTest implements CaptureRing.Listener {
  private static final Layout LAYOUT =
      new Layout(List.of(new Channel.Probe("x", "um", 10, "p", 0, 0, -1e9, 1e9)), 1000, 0);

  private final List<String> events = new CopyOnWriteArrayList<>();
  private final List<Float> seen = new CopyOnWriteArrayList<>();
  private final SampleSink keeper =
      (samples, scans) -> IntStream.range(0, scans).forEach(i -> seen.add(samples[i]));

  @Override
  public void lost(long firstScan, long scans) {
    events.add("lost " + scans + " at " + firstScan);
  }

  @Override
  public void failed(String cause) {
    events.add(cause);
  }

  @Test
  void scalesSamplesAndKeepsAGapOpen() {
    try (CaptureRing ring = new CaptureRing(LAYOUT, Map.of("keeper", keeper), this)) {
      ring.volts(new float[] {1, 2}, 2);
      ring.lost(2);
      ring.volts(new float[] {3}, 1);
    }
    assertThat(seen).containsExactly(10f, 20f, Float.NaN, Float.NaN, 30f);
    assertThat(events).containsExactly("lost 2 at 2");
  }

  @Test
  void aReaderThatFailsIsReportedAndBlindsNoOther() {
    SampleSink broken =
        (samples, scans) -> {
          throw new IllegalStateException("disk full");
        };
    try (CaptureRing ring =
        new CaptureRing(LAYOUT, Map.of("keeper", keeper, "recorder", broken), this)) {
      IntStream.range(0, 100).forEach(i -> ring.volts(new float[] {i}, 1));
    }
    assertThat(seen).hasSize(100);
    assertThat(events).containsExactly("the recorder failed: disk full");
  }

  @Test
  void aStuckReaderDelaysNoOtherAndAFullRingIsAFailure() {
    Semaphore disk = new Semaphore(0);
    try (CaptureRing ring =
        new CaptureRing(
            LAYOUT,
            Map.of("keeper", keeper, "recorder", (samples, scans) -> disk.acquireUninterruptibly()),
            this)) {
      IntStream.range(0, 4100).forEach(i -> ring.volts(new float[] {i}, 1));
      await().until(() -> seen.size() == 4096);
      assertThat(events).first().asString().contains("ring is full");
      disk.release(10_000);
    }
  }

  @Test
  void aSampleThatIsNotANumberIsAFailure() {
    try (CaptureRing ring = new CaptureRing(LAYOUT, Map.of("keeper", keeper), this)) {
      ring.volts(new float[] {1, Float.NaN}, 2);
    }
    assertThat(events).containsExactly("a sample is not a number");
  }
}
