package org.spinrig.fitting.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.spinrig.plots.internal.Chart;
import org.spinrig.units.internal.Figures;

/**
 * A model's parameters as a measurement shows them.
 *
 * @param parameters those that are keys of the model file
 * @param others what follows from them, or was fitted beside them
 * @param suspects the keys that differ from the design, likeliest first
 * @param explained false if no values of the parameters fit the data; then nothing is blamed
 */
public record Identified(
    List<Parameter> parameters,
    List<Parameter> others,
    List<String> suspects,
    boolean explained,
    String summary,
    List<String> notes,
    Supplier<List<Chart>> charts) {

  /** A part within this share of its design is sound, however well it is measured. */
  public static final double TOLERANCE = 0.1;

  /** In SI. The uncertainty is for about 95 % coverage. */
  public record Parameter(
      String key, double value, double uncertainty, String unit, double design) {
    public double share() {
      return value / design - 1;
    }

    public boolean differs() {
      return Math.abs(value - design) > Math.max(TOLERANCE * Math.abs(design), 1.5 * uncertainty);
    }

    public String departure(String more, String less) {
      return Double.isFinite(share())
          ? Figures.fixed(100 * Math.abs(share()), 0) + " % " + (share() > 0 ? more : less)
          : "not zero";
    }
  }

  /** Those that differ from the design, the furthest first once its uncertainty is taken off. */
  public static List<Parameter> suspectsAmong(List<Parameter> all) {
    return all.stream()
        .filter(Parameter::differs)
        .sorted(
            Comparator.comparingDouble(
                each ->
                    (each.uncertainty() - Math.abs(each.value() - each.design()))
                        / Math.abs(each.design())))
        .toList();
  }
}
