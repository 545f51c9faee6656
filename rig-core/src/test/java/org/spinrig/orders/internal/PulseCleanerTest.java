package org.spinrig.orders.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PulseCleanerTest {
  private static int repairsOf(double... times) {
    PulseCleaner cleaner = new PulseCleaner((time, trusted) -> {});
    DoubleStream.of(times).forEach(cleaner::accept);
    cleaner.finish();
    return cleaner.repairs();
  }

  @Test
  void theFootOfASteepRampIsNoDoubledPulse() {
    assertThat(repairsOf(0, 0.4, 0.8, 1.2, 1.6, 1.9, 2.09, 2.24, 2.37, 2.48, 2.58)).isZero();
    assertThat(repairsOf(0, 0.4, 0.8, 1.2, 1.6, 1.9, 2.0, 2.4, 2.8, 3.2, 3.6)).isOne();
  }
}
