package org.spinrig.diagnosis.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.spinrig.fatigue.internal.CrackPoint;
import org.spinrig.fatigue.internal.FatigueModel;
import org.spinrig.fatigue.internal.Growth;
import org.spinrig.fatigue.internal.GrowthFit;
import org.spinrig.fatigue.internal.GrowthRates;
import org.spinrig.fitting.internal.Identified;
import org.spinrig.fitting.internal.Unfittable;

/**
 * One specimen of a table with its own growth law, and the cycles between its first reading and its
 * last.
 */
public record SpecimenFit(
    String name,
    Identified fit,
    List<CrackPoint> points,
    Growth growth,
    double cycles,
    double fittedCycles) {

  public static SpecimenFit of(
      String name, List<CrackPoint> readings, FatigueModel model, List<String> free) {
    List<CrackPoint> points = GrowthRates.spaced(readings);
    try {
      GrowthFit fit = Diagnoses.growth(model.law(), model.history(), points, free);
      Growth growth = fit.law().under(model.history());
      CrackPoint first = points.get(0);
      CrackPoint last = points.get(points.size() - 1);
      return new SpecimenFit(
          name,
          fit.identified(),
          points,
          growth,
          last.cycles() - first.cycles(),
          growth.cycles(first.crack(), last.crack()));
    } catch (Unfittable e) {
      throw name.isEmpty() ? e : new Unfittable("specimen " + name + ": " + e.getMessage());
    }
  }

  public double error() {
    return fittedCycles / cycles - 1;
  }

  public static SpecimenFit median(List<SpecimenFit> all, ToDoubleFunction<SpecimenFit> figure) {
    return all.stream()
        .sorted(Comparator.comparingDouble(figure))
        .skip(all.size() / 2)
        .findFirst()
        .orElseThrow();
  }
}
