package org.spinrig.stand.internal;

/** One sampled signal, and what it is for. */
public sealed interface Channel {
  String name();

  String unit();

  /** Units for each volt at the input. */
  double scale();

  /**
   * A vibration signal.
   *
   * @param angle from the x axis in the direction of rotation, in radians
   * @param accuracy the share by which the sensitivity may be wrong
   * @param lowest with {@code highest}, the readings that the probe can be trusted between
   */
  record Probe(
      String name,
      String unit,
      double scale,
      String plane,
      double angle,
      double accuracy,
      double lowest,
      double highest)
      implements Channel {
    /** A signal from a file, of which only the name and unit are known. */
    public static Probe plain(String name, String unit) {
      return new Probe(
          name, unit, 1, name, 0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  /**
   * A keyphasor, which marks angle zero, or a toothed wheel, which only counts.
   *
   * @param leastSwing a smaller step is noise
   */
  record Pulses(String name, boolean keyphasor, int perTurn, boolean rising, double leastSwing)
      implements Channel {
    @Override
    public String unit() {
      return "V";
    }

    @Override
    public double scale() {
      return 1;
    }
  }
}
