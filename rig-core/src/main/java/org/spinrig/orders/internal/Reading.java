package org.spinrig.orders.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Speeds;

/**
 * The vectors of every probe over one turn, or over a few when turns are short. A signal is
 * Re(vector · e^(i · order · angle)), so a vector's argument is its lead.
 *
 * @param vectors by probe, then by order from 1X
 * @param residuals each probe's r.m.s. after its mean and these orders are taken out
 */
public record Reading(
    double start, double end, int turns, Complex[][] vectors, double[] residuals) {
  public static final int ORDERS = 3;

  public double time() {
    return (start + end) / 2;
  }

  public double speed() {
    return Speeds.TURN * turns / (end - start);
  }

  public Complex oneX(int probe) {
    return vectors[probe][0];
  }

  /** The r.m.s. error that white noise of this residual leaves in a vector. */
  public double noise(int probe, double rate) {
    return 2 * residuals[probe] / Math.sqrt((end - start) * rate);
  }

  public boolean isWithin(double from, double to) {
    return start >= from && end <= to;
  }

  public static Reading nearest(
      List<Reading> readings, ToDoubleFunction<Reading> by, double wanted) {
    return Collections.min(
        readings,
        Comparator.comparingDouble(reading -> Math.abs(by.applyAsDouble(reading) - wanted)));
  }

  /** Degrees from the keyphasor's edge to the next positive peak, from 0 to 360. */
  public static double lag(Complex vector) {
    return (360 - Math.toDegrees(vector.getArgument())) % 360;
  }

  /** The mean of readings, by turns. Its speed is their mean speed, even across gaps. */
  public static Reading mean(List<Reading> readings) {
    Reading first = readings.get(0);
    int turns = readings.stream().mapToInt(Reading::turns).sum();
    Complex[][] vectors = new Complex[first.vectors.length][first.vectors[0].length];
    double[] residuals = new double[vectors.length];
    for (int probe = 0; probe < vectors.length; probe++) {
      Arrays.fill(vectors[probe], Complex.ZERO);
      for (Reading reading : readings) {
        double weight = (double) reading.turns / turns;
        residuals[probe] += weight * reading.residuals[probe];
        for (int order = 0; order < vectors[probe].length; order++) {
          vectors[probe][order] =
              vectors[probe][order].add(reading.vectors[probe][order].multiply(weight));
        }
      }
    }
    double duration = readings.stream().mapToDouble(reading -> reading.end - reading.start).sum();
    return new Reading(first.start, first.start + duration, turns, vectors, residuals);
  }

  /** With each vector multiplied by a factor for its probe and its frequency in rad/s. */
  public Reading times(BiFunction<Integer, Double, Complex> factor) {
    Complex[][] scaled = new Complex[vectors.length][];
    for (int probe = 0; probe < scaled.length; probe++) {
      int own = probe;
      scaled[probe] =
          IntStream.range(0, vectors[probe].length)
              .mapToObj(
                  order -> vectors[own][order].multiply(factor.apply(own, (order + 1) * speed())))
              .toArray(Complex[]::new);
    }
    return new Reading(start, end, turns, scaled, residuals);
  }

  /** This reading with the slow-roll vectors taken off, for the probes that have a phase. */
  public Reading minus(Reading runout, List<Channel.Probe> probes) {
    Complex[][] net = new Complex[vectors.length][];
    for (int probe = 0; probe < net.length; probe++) {
      Complex[] own = vectors[probe];
      Complex[] slow = runout.vectors[probe];
      net[probe] =
          !probes.get(probe).hasPhase()
              ? own
              : IntStream.range(0, own.length)
                  .mapToObj(order -> own[order].subtract(slow[order]))
                  .toArray(Complex[]::new);
    }
    return new Reading(start, end, turns, net, residuals);
  }
}
