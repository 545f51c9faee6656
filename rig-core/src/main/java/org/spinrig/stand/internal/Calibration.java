package org.spinrig.stand.internal;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** From a sensor's signal to its reading in µm, which rises as the rotor comes nearer. */
public final class Calibration {
  private final Kind kind;
  private final double[] signals;
  private final double[] readings;

  /** The signal is in volts, but a digital sensor's is a share of its measuring range. */
  public enum Kind {
    SENSITIVITY,
    TABLE,
    DIGITAL
  }

  private Calibration(Kind kind, double[] signals, double[] readings) {
    this.kind = kind;
    this.signals = signals;
    this.readings = readings;
  }

  public static Calibration ofScale(double perVolt) {
    return new Calibration(Kind.SENSITIVITY, new double[] {0, 1}, new double[] {0, perVolt});
  }

  static Calibration ofMeasuringRange(double micrometres) {
    return new Calibration(Kind.DIGITAL, new double[] {0, 1}, new double[] {0, -micrometres});
  }

  /** Reads {@code gap: voltage} pairs, in any order. */
  static Calibration read(Value table) {
    TreeMap<Double, Value> rows = new TreeMap<>();
    for (Value row : table.section().values()) {
      double gap = Value.ofText(row.place(), "", row.key()).nonNegative(Dimension.LENGTH) * 1e6;
      if (rows.put(gap, row) != null) {
        throw row.error("this gap is in the table already");
      }
    }
    if (rows.size() < 2) {
      throw table.error("give two or more 'gap: voltage' pairs, such as '0.5 mm: 2.1 V'");
    }
    List<Value> ordered = List.copyOf(rows.values());
    double[] volts = ordered.stream().mapToDouble(row -> row.quantity(Dimension.VOLTAGE)).toArray();
    for (int i = 1; i < volts.length; i++) {
      if ((volts[i] - volts[i - 1]) * (volts[volts.length - 1] - volts[0]) <= 0) {
        throw ordered.get(i).error("the voltage must keep rising, or keep falling, with the gap");
      }
    }
    return new Calibration(
        Kind.TABLE, volts, rows.keySet().stream().mapToDouble(gap -> -gap).toArray());
  }

  public Kind kind() {
    return kind;
  }

  /** Linear between a table's rows, and beyond its ends. */
  public double reading(double signal) {
    return interpolate(signals, readings, signal);
  }

  public double signal(double reading) {
    return interpolate(readings, signals, reading);
  }

  /** The reading for each unit of signal, from end to end. */
  public double slope() {
    int last = signals.length - 1;
    return (readings[last] - readings[0]) / (signals[last] - signals[0]);
  }

  /** The readings at the ends of a table or a measuring range, the lower first. */
  double[] span() {
    return new double[] {readings[readings.length - 1], readings[0]};
  }

  /** A reading as the user can check it at the sensor. */
  public String describe(double reading) {
    String volts = Figures.of(signal(reading), "V");
    String gap = "a gap of " + Figures.readable(-reading, "um");
    return switch (kind) {
      case SENSITIVITY -> volts;
      case TABLE -> volts + ", " + gap;
      case DIGITAL -> gap;
    };
  }

  private static double interpolate(double[] from, double[] to, double at) {
    int i = 1;
    while (i < from.length - 1 && (at - from[i]) * (from[1] - from[0]) > 0) {
      i++;
    }
    return to[i - 1] + (at - from[i - 1]) * (to[i] - to[i - 1]) / (from[i] - from[i - 1]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Calibration that
        && kind == that.kind
        && Arrays.equals(signals, that.signals)
        && Arrays.equals(readings, that.readings);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(readings);
  }
}
