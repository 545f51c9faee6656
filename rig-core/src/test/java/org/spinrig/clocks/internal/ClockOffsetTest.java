package org.spinrig.clocks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ClockOffsetTest {
  private final List<String> failures = new ArrayList<>();
  private final ClockOffset offset = new ClockOffset(failures::add);

  /**
   * A minute of blocks, from a follower that began 0.3 s late and runs fast by this share. Gives
   * the last error.
   */
  private double listen(double drift, boolean standPulses, boolean ownPulses) {
    DoubleUnaryOperator own = time -> (time - 0.3) * (1 + drift);
    double standTime = 0;
    double ownTime = 0;
    for (int millis = 310; millis <= 60_000; millis++) {
      double time = millis / 1e3;
      if (millis % 100 == 0 && standPulses) {
        offset.standEdge(time - 0.02);
      }
      if (millis % 100 == 0 && ownPulses) {
        offset.ownEdge(own.applyAsDouble(time - 0.02));
      }
      if (millis % 10 == 0) {
        standTime = time;
        offset.arrived(true, standTime, ownTime);
      }
      if (millis % 7 == 0) {
        ownTime = own.applyAsDouble(time);
        offset.arrived(false, standTime, ownTime);
      }
    }
    return Math.abs(offset.seconds() - (60 - own.applyAsDouble(60)));
  }

  @Test
  void arrivalsAloneFollowADriftWithinTheStatedUncertainty() {
    assertThat(listen(200e-6, false, false)).isLessThan(offset.uncertainty());
    assertThat(offset.uncertainty()).isLessThan(0.01);
    assertThat(offset.hasLocked()).isFalse();
    assertThat(failures).isEmpty();
  }

  @Test
  void aCommonKeyphasorIsAHundredTimesBetter() {
    assertThat(listen(200e-6, true, true)).isLessThan(offset.uncertainty());
    assertThat(offset.uncertainty()).isLessThan(1e-4);
  }

  @Test
  void aWrongRateIsAFailure() {
    listen(0.02, false, false);
    assertThat(failures).first().asString().contains("do not keep pace");
  }

  @Test
  void aKeyphasorThatIsNotWiredIsAFailure() {
    listen(0, true, false);
    assertThat(failures).singleElement().asString().contains("does not show the stand's keyphasor");
  }
}
