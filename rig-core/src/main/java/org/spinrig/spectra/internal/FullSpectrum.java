package org.spinrig.spectra.internal;

import java.util.Arrays;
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
  public Complex take(Plane plane, float[] first, float[] second) {
    Orbit byFirst = plane.orbit(probe -> probe == plane.first() ? Complex.ONE : Complex.ZERO);
    Orbit bySecond = plane.orbit(probe -> probe == plane.first() ? Complex.ZERO : Complex.ONE);
    double[] mix = {
      byFirst.x().getReal(), bySecond.x().getReal(), byFirst.y().getReal(), bySecond.y().getReal()
    };
    Complex centre = place(first, second, mix);
    taper(centre.getReal(), centre.getImaginary());
    transform.complexForward(bins);
    return centre;
  }

  private Complex place(float[] first, float[] second, double[] mix) {
    double centreX = 0;
    double centreY = 0;
    for (int i = 0; i < window.length; i++) {
      double x = mix[0] * first[i] + mix[1] * second[i];
      double y = mix[2] * first[i] + mix[3] * second[i];
      bins[2 * i] = x;
      bins[2 * i + 1] = y;
      centreX += x * window[i];
      centreY += y * window[i];
    }
    return new Complex(centreX, centreY);
  }

  private void taper(double centreX, double centreY) {
    for (int i = 0; i < window.length; i++) {
      bins[2 * i] = (bins[2 * i] - centreX) * window[i];
      bins[2 * i + 1] = (bins[2 * i + 1] - centreY) * window[i];
    }
    Arrays.fill(bins, 2 * window.length, bins.length, 0);
  }

  /** Of the orbits at the first so many bins. */
  public double[] semiMajorAxes(int count) {
    double[] axes = new double[count];
    for (int bin = 0; bin < count; bin++) {
      axes[bin] = radius(bin) + radius(-bin);
    }
    return axes;
  }

  /** The radius of the circle at this bin, which may be negative. */
  public double radius(int bin) {
    int at = 2 * Math.floorMod(bin, bins.length / 2);
    return Math.sqrt(bins[at] * bins[at] + bins[at + 1] * bins[at + 1]);
  }
}
