package org.spinrig.orders.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShaftTrackerTest {
  /** Blocks take a short cut over the samples between edges. */
  @ParameterizedTest
  @CsvSource({"30, 3000, 1", "3000, 0, 2", "0, 600, 3", "900, -900, 4"})
  void blocksOfAnyLengthGiveWhatSingleScansDo(double from, double to, long seed) {
    RunUp record = new RunUp(from, to, 12, seed);
    record.pulsesGrowWithSpeed = seed % 2 == 0;
    record.gapFrom = 7;
    record.missedPulses.add(20L);
    record.doubledPulses.add(30L);
    FloatBuffer samples = FloatBuffer.allocate(2 * 120_000);
    record.replay((scan, count) -> samples.put(scan, 0, 2));

    List<Double> singly = new ArrayList<>();
    ShaftTracker slow = tracker(record, singly);
    IntStream.range(0, 120_000).forEach(scan -> slow.accept(samples.array(), 2 * scan));
    List<Double> inBlocks = new ArrayList<>();
    ShaftTracker fast = tracker(record, inBlocks);
    Random random = new Random(seed);
    for (int done = 0; done < 120_000; ) {
      int count = Math.min(120_000 - done, random.nextInt(3000));
      fast.accept(samples.array(), done, count);
      done += count;
    }

    assertThat(inBlocks).hasSizeGreaterThan(50).isEqualTo(singly);
    assertThat(fast.repairs()).isEqualTo(slow.repairs());
    assertThat(fast.secondsSincePulse()).isEqualTo(slow.secondsSincePulse());
  }

  private static ShaftTracker tracker(RunUp record, List<Double> found) {
    return new ShaftTracker(
        record.layout(), (start, end, speed) -> found.add(speed), turn -> found.add(turn.start()));
  }
}
