package org.spinrig.fatigue.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.Prediction;
import org.spinrig.stand.internal.Loading;
import org.spinrig.units.internal.Figures;

/** A specimen, and the test that it is designed for. */
public record FatigueModel(
    GrowthLaw law, Loading loading, double initialCrack, double finalCrack, LoadHistory history)
    implements Model {

  @Override
  public Prediction predict() {
    Growth growth = law.under(history);
    Growth plain = law.under(history.withoutOverloads());
    double life = growth.cycles(initialCrack, finalCrack);
    double delay = growth.delay(initialCrack, finalCrack);
    double wheeler = law.asWheeler().under(history).delay(initialCrack, finalCrack);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("life_cycles", life);
    fields.put("delay_cycles", delay);
    fields.put("life_without_overload_cycles", life - delay);
    fields.put("wheeler_delay_cycles", wheeler);
    fields.put("duration_s", life / loading.frequency());
    fields.put(
        "overloads", history.overloads().stream().map(each -> fieldsOf(each, growth)).toList());
    List<Prediction.Row> rows = new ArrayList<>();
    rows.add(
        new Prediction.Row(
            "Life, " + Plate.millimetres(initialCrack) + " to " + Plate.millimetres(finalCrack),
            count(life) + ", or " + Figures.rounded(life / loading.frequency() / 3600, 3) + " h"));
    if (!history.overloads().isEmpty()) {
      rows.add(new Prediction.Row("Life without overload", count(life - delay)));
      rows.add(new Prediction.Row("Delay", count(delay)));
      rows.add(new Prediction.Row("Delay with Wheeler's constant exponent", count(wheeler)));
    }
    history.overloads().forEach(overload -> rows.addAll(rowsOf(overload, growth)));
    Map<String, Growth> curves = new LinkedHashMap<>(Map.of("predicted", growth));
    if (!history.overloads().isEmpty()) {
      curves.put("without overload", plain);
      curves.put("Wheeler", law.asWheeler().under(history));
    }
    return new Prediction(
        fields,
        rows,
        () ->
            List.of(
                GrowthCharts.length(curves, new CrackPoint(0, initialCrack), finalCrack, List.of()),
                GrowthCharts.rate(curves, initialCrack, finalCrack, List.of())));
  }

  private Map<String, Object> fieldsOf(LoadHistory.Overload overload, Growth growth) {
    Growth.Zone zone = growth.zoneOf(overload);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("crack_mm", 1e3 * zone.start());
    fields.put("load_kN", overload.load() / 1e3);
    fields.put("before_cycles", growth.cycles(initialCrack, zone.start()));
    fields.put("delta_k_MPa_sqrt_m", growth.range(zone.start()));
    fields.put("plastic_zone_mm", 1e3 * growth.ownZone(zone.start()));
    fields.put("overload_zone_mm", 1e3 * (zone.reach() - zone.start()));
    fields.put("amin_mm", 1e3 * zone.slowest());
    fields.put("ae_mm", 1e3 * zone.end());
    fields.put("cp_at_amin", growth.retardation(zone.slowest()));
    return fields;
  }

  private List<Prediction.Row> rowsOf(LoadHistory.Overload overload, Growth growth) {
    Growth.Zone zone = growth.zoneOf(overload);
    return List.of(
        new Prediction.Row(
            "Overload of "
                + Figures.rounded(overload.load() / 1e3, 5)
                + " kN at "
                + Plate.millimetres(zone.start()),
            "after "
                + count(growth.cycles(initialCrack, zone.start()))
                + "; ΔK "
                + Figures.of(growth.range(zone.start()), "MPa√m")),
        new Prediction.Row(
            "  Plastic zone",
            Plate.millimetres(growth.ownZone(zone.start()))
                + "; the overload's "
                + Plate.millimetres(zone.reach() - zone.start())),
        new Prediction.Row(
            "  Retardation",
            "Cp "
                + Figures.rounded(growth.retardation(zone.slowest()), 3)
                + " at amin "
                + Plate.millimetres(zone.slowest())
                + "; it ends at ae "
                + Plate.millimetres(zone.end())));
  }

  private static String count(double cycles) {
    return Figures.fixed(cycles, 0) + " cycles";
  }
}
