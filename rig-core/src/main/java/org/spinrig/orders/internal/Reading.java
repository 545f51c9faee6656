package org.spinrig.orders.internal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Speeds;

/**
 * The vectors of every probe over one turn, or over a few when turns are short.
 *
 * @param store gives the vectors, which a long run keeps on disk
 */
public record Reading(double start, double end, int turns, Supplier<Vectors> store) {
  public Reading(double start, double end, int turns, Vectors vectors) {
    this(start, end, turns, () -> vectors);
  }

  public double time() {
    return (start + end) / 2;
  }

  public double speed() {
    return Speeds.TURN * turns / (end - start);
  }

  public Vectors vectors() {
    return store.get();
  }

  public Complex oneX(int probe) {
    return vectors().at(probe, 1);
  }

  /** The r.m.s. error that white noise of this residual leaves in a vector. */
  public double noise(int probe, double rate) {
    return 2 * vectors().residual(probe) / Math.sqrt((end - start) * rate);
  }

  public boolean isWithin(double from, double to) {
    return start >= from && end <= to;
  }

  public static Reading nearest(
      List<Reading> readings, ToDoubleFunction<Reading> by, double wanted) {
    Reading nearest = readings.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Reading reading : readings) {
      double distance = Math.abs(by.applyAsDouble(reading) - wanted);
      if (distance < least) {
        least = distance;
        nearest = reading;
      }
    }
    return nearest;
  }

  /** Degrees from the keyphasor's edge to the next positive peak, from 0 to 360. */
  public static double lag(Complex vector) {
    return (360 - Math.toDegrees(vector.getArgument())) % 360;
  }

  /** The mean of readings, by turns. Its speed is their mean speed, even across gaps. */
  public static Reading mean(List<Reading> readings) {
    TurnSum sum = new TurnSum(readings.get(0).vectors().probes());
    readings.forEach(sum::add);
    return sum.mean();
  }

  /** With each vector multiplied by a factor for its probe and its frequency in rad/s. */
  public Reading times(BiFunction<Integer, Double, Complex> factor) {
    Vectors own = vectors();
    return new Reading(
        start,
        end,
        turns,
        own.with(
            (probe, order) -> own.at(probe, order).multiply(factor.apply(probe, order * speed()))));
  }

  /** This reading with the slow-roll vectors taken off, for the probes that have a phase. */
  public Reading minus(Reading runout, List<Channel.Probe> probes) {
    return new Reading(start, end, turns, () -> net(vectors(), runout.vectors(), probes));
  }

  private static Vectors net(Vectors own, Vectors slow, List<Channel.Probe> probes) {
    double[] net = own.numbers.clone();
    for (int probe = 0; probe < own.probes(); probe++) {
      if (probes.get(probe).hasPhase()) {
        for (int i = Vectors.index(probe, 1); i < Vectors.residualIndex(probe); i++) {
          net[i] -= slow.numbers[i];
        }
      }
    }
    return new Vectors(net);
  }
}
