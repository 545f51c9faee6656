package org.spinrig.safety.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Limits;
import org.spinrig.units.internal.Speeds;

class SupervisorTest {
  private final List<String> trips = new ArrayList<>();
  private final Supervisor supervisor =
      new Supervisor(
          new Layout(
              List.of(probe("x", 0), probe("y", 90), new Channel.Pulses("key", true, 1, true, 0.5)),
              1000,
              0),
          new Limits(600 * Speeds.RPM, 1e-3, 1, 0, 1, 1),
          1000 * Speeds.RPM,
          new Approaches(),
          trips::add);
  private double turns;

  private static Channel probe(String name, double degrees) {
    return new Channel.Probe(name, "um", 1000, "top", Math.toRadians(degrees), 0, -9000, 9000);
  }

  private void feed(int scans, double rpm, float x, float y) {
    for (int i = 0; i < scans; i++) {
      turns += rpm / 60_000;
      supervisor.accept(new float[] {x, y, (float) Math.sin(Speeds.TURN * turns)}, 1);
    }
  }

  @BeforeEach
  void measureTheGaps() {
    feed(100, 0, 4000, -2000);
    supervisor.endGaps();
  }

  @Test
  void tripsJustAboveTheSpeedLimitAndNotJustBelow() {
    feed(3000, 597, 4000, -2000);
    assertThat(trips).isEmpty();
    feed(1000, 603, 4000, -2000);
    assertThat(trips).first().asString().startsWith("overspeed");
  }

  @Test
  void displacementIsTheRadiusFromRestAndOneWildSampleIsForgiven() {
    feed(100, 0, 4700, -2700);
    feed(1, 0, 8000, -2000);
    feed(100, 0, 4700, -2700);
    assertThat(trips).isEmpty();
    feed(3, 0, 4720, -2720);
    assertThat(trips).singleElement().asString().contains("1.018 mm in plane 'top'");
  }

  @Test
  void threeScansOverTheLimitTripWhereverTheyLieInABlockAndTwoDoNot() {
    for (int first = 0; first <= 47; first++) {
      supervisor.accept(blockWithWildScans(first, 2), 50);
      feed(1, 0, 4000, -2000);
      assertThat(trips).as("two from %d", first).isEmpty();
      supervisor.accept(blockWithWildScans(first, 3), 50);
      feed(1, 0, 4000, -2000);
      assertThat(trips)
          .as("three from %d", first)
          .singleElement()
          .asString()
          .startsWith("displacement");
      trips.clear();
    }
  }

  private static float[] blockWithWildScans(int first, int count) {
    float[] block = new float[3 * 50];
    for (int scan = 0; scan < 50; scan++) {
      block[3 * scan] = scan >= first && scan < first + count ? 5100 : 4000;
      block[3 * scan + 1] = -2000;
    }
    return block;
  }

  @Test
  void manyShortGapsTripAsOneLongOneDoes() {
    feed(400, 0, Float.NaN, Float.NaN);
    feed(100, 0, 4000, -2000);
    assertThat(trips).isEmpty();
    feed(400, 0, Float.NaN, Float.NaN);
    assertThat(trips)
        .first()
        .asString()
        .contains("probe 'x' gave errors or nothing for over 0.5 s");
  }

  @Test
  void wholeScansThatAreMissingAreNotBlamedOnAProbe() {
    feed(800, Float.NaN, Float.NaN, Float.NaN);
    assertThat(trips).first().asString().contains("samples were lost");
  }

  @Test
  void pulsesThatEndAtSpeedAreNoSignOfRest() {
    feed(2000, 300, 4000, -2000);
    feed(11_000, 0, 4000, -2000);
    assertThat(supervisor.hasLostTrack()).isTrue();
  }

  @Test
  void restNeedsALongSilence() {
    IntStream.range(0, 300).forEach(i -> feed(10, 300 - i, 4000, -2000));
    feed(8000, 0, 4000, -2000);
    assertThat(supervisor.isAtRest()).isFalse();
    feed(2100, 0, 4000, -2000);
    assertThat(supervisor.hasLostTrack()).isFalse();
    assertThat(supervisor.isAtRest()).isTrue();
    assertThat(supervisor.speed()).isZero();
  }

  @Test
  void aSpeedThatDoublesAtOnceIsNotBelieved() {
    feed(2000, 590, 4000, -2000);
    feed(3000, 1180, 4000, -2000);
    assertThat(trips).anyMatch(trip -> trip.startsWith("implausible keyphasor"));
    assertThat(supervisor.freshSpeed()).isEmpty();
  }
}
