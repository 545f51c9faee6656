package org.spinrig.orders.internal;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Every probe's orders, and its r.m.s. after they and its mean are taken out. A signal is Re(vector
 * · e^(i · order · angle)), so a vector's argument is its lead.
 */
public final class Vectors {
  public static final int ORDERS = 3;

  /** Each order's real and imaginary part, and then the residual. */
  static final int PER_PROBE = 2 * ORDERS + 1;

  final double[] numbers;

  /** Gives a probe's vector of an order, counted from 1. */
  public interface Source {
    Complex at(int probe, int order);
  }

  Vectors(double[] numbers) {
    this.numbers = numbers;
  }

  /** With no residuals. */
  public static Vectors of(int probes, Source source) {
    return new Vectors(new double[probes * PER_PROBE]).with(source);
  }

  static int index(int probe, int order) {
    return probe * PER_PROBE + 2 * order - 2;
  }

  static int residualIndex(int probe) {
    return probe * PER_PROBE + 2 * ORDERS;
  }

  public int probes() {
    return numbers.length / PER_PROBE;
  }

  public Complex at(int probe, int order) {
    return new Complex(numbers[index(probe, order)], numbers[index(probe, order) + 1]);
  }

  /** From 1X up. */
  public Stream<Complex> orders(int probe) {
    return IntStream.rangeClosed(1, ORDERS).mapToObj(order -> at(probe, order));
  }

  public double residual(int probe) {
    return numbers[residualIndex(probe)];
  }

  public boolean lacksAnyOneX() {
    for (int probe = 0; probe < probes(); probe++) {
      if (at(probe, 1).isNaN()) {
        return true;
      }
    }
    return false;
  }

  /** Other vectors, with these residuals. */
  Vectors with(Source source) {
    double[] changed = numbers.clone();
    for (int probe = 0; probe < probes(); probe++) {
      for (int order = 1; order <= ORDERS; order++) {
        Complex vector = source.at(probe, order);
        changed[index(probe, order)] = vector.getReal();
        changed[index(probe, order) + 1] = vector.getImaginary();
      }
    }
    return new Vectors(changed);
  }
}
