package org.spinrig.stand.internal;

import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** A sine wave of load, in N and Hz. */
public record Loading(double mean, double amplitude, double frequency) {
  public static Loading read(Value mean, Value amplitude, Value frequency) {
    Loading loading =
        new Loading(
            mean.positive(Dimension.FORCE),
            amplitude.positive(Dimension.FORCE),
            frequency.positive(Dimension.FREQUENCY));
    if (loading.valley() < 0) {
      throw amplitude.error(
          "it is above the mean load of "
              + text(loading.mean)
              + ", so the plate would be compressed and could buckle");
    }
    return loading;
  }

  public double peak() {
    return mean + amplitude;
  }

  public double valley() {
    return mean - amplitude;
  }

  /** Reads the peak of an overload that interrupts this loading. */
  public double overload(Value value) {
    double load = value.positive(Dimension.FORCE);
    if (load <= peak()) {
      throw value.error("an overload must be above the cycles' own peak of " + text(peak()));
    }
    return load;
  }

  public static String text(double load) {
    return Double.isFinite(load) ? Figures.rounded(load / 1e3, 5) + " kN" : "-";
  }
}
