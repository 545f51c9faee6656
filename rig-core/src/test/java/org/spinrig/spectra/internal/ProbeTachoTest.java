package org.spinrig.spectra.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Speeds;

class ProbeTachoTest {
  private final ProbeTacho tacho =
      new ProbeTacho(
          new Layout(
              List.of(Channel.Probe.plain("open", "um"), Channel.Probe.plain("y", "um")),
              32_000,
              0));

  private void feed(double hertz, double oneX, double whirl) {
    Random noise = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      double angle = Speeds.TURN * hertz * i / 32_000;
      tacho.accept(
          new float[] {
            250,
            (float)
                (20
                    + oneX * Math.cos(angle)
                    + whirl * Math.cos(0.48 * angle)
                    + 0.05 * noise.nextGaussian())
          },
          1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {51, 203.7, 1666.7})
  void findsOneXBesideALargerWhirlAndAnOpenProbe(double hertz) {
    feed(hertz, 0.3, 3);
    assertThat(tacho.find(1.1 * Speeds.TURN * hertz).orElseThrow().speed())
        .isCloseTo(Speeds.TURN * hertz, withinPercentage(1));
  }

  @Test
  void noiseIsNoSpeed() {
    feed(200, 0, 0);
    assertThat(tacho.find(1200)).isEmpty();
    assertThat(tacho.find(Double.NaN)).isEmpty();
  }
}
