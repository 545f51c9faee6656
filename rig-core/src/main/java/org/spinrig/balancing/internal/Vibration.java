package org.spinrig.balancing.internal;

import java.util.List;
import org.hipparchus.complex.Complex;

/** A 1X vector, and the r.m.s. of its error. The scatter is NaN if it was read only once. */
public record Vibration(Complex vector, double scatter) {
  public static final Vibration NONE = new Vibration(Complex.ZERO, 0);

  /** The mean of repeated readings. Few repeats say little of their scatter, so it is widened. */
  public static Vibration meanOf(List<Complex> repeats) {
    int count = repeats.size();
    Complex mean = Phasors.sum(repeats.stream()).divide(count);
    if (count == 1) {
      return new Vibration(mean, Double.NaN);
    }
    double spread = Phasors.rms(Phasors.each(count, i -> repeats.get(i).subtract(mean)));
    // The 95 % point of F(2, 2n - 2), over its value for endless repeats.
    double widening = (count - 1) * (Math.pow(20, 1.0 / (count - 1)) - 1) / Math.log(20);
    return new Vibration(mean, spread * Math.sqrt(widening / (count - 1)));
  }

  public Vibration times(Complex factor) {
    return new Vibration(vector.multiply(factor), scatter * factor.norm());
  }
}
