package org.spinrig.whirl.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Speeds;

class WhirlsTest {
  private static final double RATE = 8000;
  private static final Layout LAYOUT =
      new Layout(
          List.of(
              probe("x", 0),
              probe("y", Math.PI / 2),
              new Channel.Pulses("key", true, 1, true, 0.5)),
          RATE,
          0);

  private final List<WhirlFrame> frames = new ArrayList<>();

  private static Channel probe(String name, double angle) {
    return new Channel.Probe(name, "um", 1, "rotor", angle, 0, -1e9, 1e9);
  }

  /** A 1X of 2 um and noise, plus a motion given the time and a surface given the angle. */
  private List<Whirl> record(
      double fromRpm, double toRpm, DoubleFunction<Complex> motion, DoubleUnaryOperator surface) {
    WhirlTracker tracker = new WhirlTracker(LAYOUT, LAYOUT.planes(), frames::add);
    Random random = new Random(1);
    for (int n = 0; n < 20 * RATE; n++) {
      double time = n / RATE;
      double angle = (fromRpm + (toRpm - fromRpm) * time / 40) * Speeds.RPM * time;
      Complex orbit = new Complex(0, angle).exp().multiply(2).add(motion.apply(time));
      tracker.accept(
          new float[] {
            (float)
                (50 + orbit.getReal() + surface.applyAsDouble(angle) + 0.1 * random.nextGaussian()),
            (float)
                (orbit.getImaginary()
                    + surface.applyAsDouble(angle - Math.PI / 2)
                    + 0.1 * random.nextGaussian()),
            (float) Math.sin(angle)
          },
          1);
    }
    assertThat(frames).hasSizeGreaterThan(100);
    return Whirls.in(frames, frame -> 1);
  }

  private static Complex circle(double hertz, double time, double radius) {
    return new Complex(0, Speeds.TURN * hertz * time).exp().multiply(radius);
  }

  @ParameterizedTest
  @ValueSource(doubles = {110, -110})
  void theOnsetIsWhereGrowthBeganAndNotWhereWhirlWasSeen(double hertz) {
    List<Whirl> found =
        record(
            20_000,
            40_000,
            time -> circle(hertz, time, 0.01 * Math.exp(Math.pow(Math.max(0, time - 17), 2))),
            angle -> 0);
    assertThat(found).hasSize(1);
    Whirl whirl = found.get(0);
    assertThat(Speeds.rpm(whirl.first().speed())).isGreaterThan(39_000);
    assertThat(whirl.fromGrowth()).isTrue();
    assertThat(whirl.onsetSpeed())
        .isCloseTo(37_000 * Speeds.RPM, within(whirl.onsetUncertainty()))
        .isCloseTo(37_000 * Speeds.RPM, withinPercentage(1));
    assertThat(whirl.hertz()).isCloseTo(110, within(0.5));
    assertThat(whirl.forward()).isEqualTo(hertz > 0);
  }

  @Test
  void whirlThatIsSeenVeryLateHasAnUncertaintyThatCoversItsOnset() {
    Whirl whirl =
        record(
                20_000,
                40_000,
                time ->
                    circle(110, time, 0.01 * Math.exp(0.2 * Math.pow(Math.max(0, time - 13.5), 2))),
                angle -> 0)
            .get(0);
    assertThat(Speeds.rpm(whirl.first().speed())).isGreaterThan(38_000);
    assertThat(whirl.onsetSpeed()).isCloseTo(33_500 * Speeds.RPM, within(whirl.onsetUncertainty()));
  }

  @Test
  void whirlThatAppearsAllAtOnceIsDatedByItsRise() {
    Whirl whirl =
        record(20_000, 30_000, time -> circle(180, time, time > 10 ? 5 : 0), angle -> 0).get(0);
    assertThat(Speeds.rpm(whirl.onsetSpeed())).isCloseTo(25_000, withinPercentage(0.5));
    assertThat(Speeds.rpm(whirl.onsetUncertainty())).isGreaterThan(950);
    assertThat(whirl.largest().amplitude()).isCloseTo(5, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"33000, 33000", "30000, 45000", "33000, 33200"})
  void runoutAndItsAliasesAreNotWhirl(double fromRpm, double toRpm) {
    assertThat(
            record(
                fromRpm,
                toRpm,
                time -> Complex.ZERO,
                angle -> 3 * Math.cos(2 * angle) + 1.5 * Math.cos(15 * angle)))
        .isEmpty();
    assertThat(frames).anyMatch(frame -> frame.doubtful() > 1);
  }

  @Test
  void largeWhirlIsSeenEvenWhereAnAliasWouldFall() {
    assertThat(record(33_000, 33_000, time -> circle(250, time, 6), angle -> 0)).hasSize(1);
  }
}
