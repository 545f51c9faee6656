package org.spinrig.orders.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Speeds;

/** A generated record of a one-mode rotor whose speed changes steadily, with its true 1X. */
final class RunUp implements Waveforms {
  static final double CRITICAL = 1800 * Speeds.RPM;
  static final Complex SECOND_ORDER = new Complex(3, -4);

  final Set<Long> missedPulses = new HashSet<>();
  final Set<Long> doubledPulses = new HashSet<>();
  double damping = 0.04;
  double noise = 1;
  double skew;
  int teeth;
  boolean pulsesGrowWithSpeed;
  double gapFrom = Double.NaN;

  private final double from;
  private final double gain;
  private final double seconds;
  private final long seed;

  RunUp(double fromRpm, double toRpm, double seconds, long seed) {
    from = fromRpm * Speeds.RPM;
    gain = (toRpm - fromRpm) * Speeds.RPM / seconds;
    this.seconds = seconds;
    this.seed = seed;
  }

  double speedAt(double time) {
    return from + gain * time;
  }

  Complex truth(double speed) {
    double r = speed / CRITICAL;
    return new Complex(0, 0.7)
        .exp()
        .multiply(20 * r * r)
        .divide(new Complex(1 - r * r, 2 * damping * r))
        .add(new Complex(8, 6));
  }

  @Override
  public Layout layout() {
    List<Channel> channels =
        new ArrayList<>(
            List.of(new Channel.Pulses("key", true, 1, true, 0.3), Channel.Probe.plain("x", "um")));
    if (teeth > 0) {
      channels.add(new Channel.Pulses("wheel", false, teeth, true, 0.3));
    }
    return new Layout(channels, 10_000, skew);
  }

  @Override
  public void replay(SampleSink sink) {
    Random random = new Random(seed);
    float[] scan = new float[3];
    for (int n = 0; n < seconds * 10_000; n++) {
      double time = n / 10_000.0;
      double angle = angleAt(time + skew);
      Complex turned = new Complex(0, angle).exp();
      double height = pulsesGrowWithSpeed ? speedAt(time) / 50 : 5;
      scan[0] = (float) (height * key(angleAt(time) / Speeds.TURN) + 0.02 * random.nextGaussian());
      scan[1] =
          (float)
              (900
                  + truth(speedAt(time)).multiply(turned).getReal()
                  + SECOND_ORDER.multiply(turned.square()).getReal()
                  + noise * random.nextGaussian());
      scan[2] = (float) (2 * Math.sin(teeth * angleAt(time + 2 * skew) + 1));
      if (time >= gapFrom && time < gapFrom + 0.1) {
        Arrays.fill(scan, Float.NaN);
      }
      sink.accept(scan, 1);
    }
  }

  private double angleAt(double time) {
    return 2 + (from + gain * time / 2) * time;
  }

  private double key(double turns) {
    long turn = Math.round(turns);
    double since = turns - turn;
    return (missedPulses.contains(turn) ? 0 : pulse(since))
        + (doubledPulses.contains(turn) ? pulse(since - 0.35) : 0);
  }

  private static double pulse(double since) {
    return Math.max(0, Math.min(1, 0.5 + (0.04 - Math.abs(since - 0.04)) / 0.015));
  }
}
