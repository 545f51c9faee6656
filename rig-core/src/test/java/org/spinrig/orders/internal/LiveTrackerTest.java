package org.spinrig.orders.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Speeds;

class LiveTrackerTest {
  @Test
  void trackingAllocatesNothingForEachTurn() {
    Layout layout =
        new Layout(
            List.of(new Channel.Pulses("key", true, 1, true, 0.3), Channel.Probe.plain("x", "um")),
            10_000,
            0);
    float[] turn = new float[200];
    for (int scan = 0; scan < 100; scan++) {
      turn[2 * scan] = scan >= 10 && scan < 30 ? 5 : 0;
      turn[2 * scan + 1] = (float) Math.sin(Speeds.TURN * scan / 100);
    }
    LiveTracker tracker = new LiveTracker(layout, turns -> {});
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int block = -100; block < 10_000; block++) {
      before = block == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
      tracker.accept(turn, 100);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    assertThat(tracker.last().orElseThrow().oneX(0).norm()).isBetween(0.99, 1.01);
    assertThat(tracker.since(0))
        .hasSize(4096)
        .isSortedAccordingTo(Comparator.comparingDouble(Reading::start));
  }
}
