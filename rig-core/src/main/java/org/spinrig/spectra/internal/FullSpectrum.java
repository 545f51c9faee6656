package org.spinrig.spectra.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;
import org.spinrig.models.internal.Orbit;
import org.spinrig.stand.internal.Plane;
import org.spinrig.units.internal.Speeds;

/**
 * The spectrum of an orbit x + iy: positive frequencies circle with the shaft, negative ones
 * against it.
 */
public final class FullSpectrum {
  private final DoubleFFT_1D transform;
  private final double[] bins;
  private final double[] window;

  /** For this many samples, padded with zeros to {@code size}. */
  public FullSpectrum(int samples, int size) {
    transform = new DoubleFFT_1D(size);
    bins = new double[2 * size];
    window =
        IntStream.range(0, samples)
            .mapToDouble(i -> (1 - Math.cos(Speeds.TURN * i / samples)) / samples)
            .toArray();
  }

  /** Transforms the two probes' samples through a Hann window, and gives the orbit's centre. */
  public Complex take(Plane plane, IntToDoubleFunction first, IntToDoubleFunction second) {
    Orbit byFirst = plane.orbit(probe -> probe == plane.first() ? Complex.ONE : Complex.ZERO);
    Orbit bySecond = plane.orbit(probe -> probe == plane.first() ? Complex.ZERO : Complex.ONE);
    double[] mix = {
      byFirst.x().getReal(), bySecond.x().getReal(), byFirst.y().getReal(), bySecond.y().getReal()
    };
    Arrays.fill(bins, 0);
    double[] centre = new double[2];
    for (int i = 0; i < window.length; i++) {
      double a = first.applyAsDouble(i);
      double b = second.applyAsDouble(i);
      for (int axis = 0; axis < 2; axis++) {
        bins[2 * i + axis] = mix[2 * axis] * a + mix[2 * axis + 1] * b;
        centre[axis] += bins[2 * i + axis] * window[i];
      }
    }
    for (int i = 0; i < 2 * window.length; i++) {
      bins[i] = (bins[i] - centre[i % 2]) * window[i / 2];
    }
    transform.complexForward(bins);
    return new Complex(centre[0], centre[1]);
  }

  /** The radius of the circle at this bin, which may be negative. */
  public double radius(int bin) {
    int at = 2 * Math.floorMod(bin, bins.length / 2);
    return Math.sqrt(bins[at] * bins[at] + bins[at + 1] * bins[at + 1]);
  }
}
