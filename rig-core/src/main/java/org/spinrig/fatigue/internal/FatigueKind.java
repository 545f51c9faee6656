package org.spinrig.fatigue.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.ModelKind;
import org.spinrig.stand.internal.Loading;
import org.spinrig.units.internal.Dimension;

/** Model files of {@code kind: fatigue}. */
public final class FatigueKind implements ModelKind {
  private static final Map<String, Double> IRWIN =
      new TreeMap<>(Map.of("plane-stress", 1.0, "plane-strain", 1.0 / 3));

  @Override
  public String name() {
    return "fatigue";
  }

  @Override
  public List<String> keys() {
    return List.of(
        "specimen",
        "width",
        "thickness",
        "yield_stress",
        "youngs_modulus",
        "poisson_ratio",
        "mean_load",
        "load_amplitude",
        "frequency",
        "paris_c",
        "paris_m",
        "initial_crack",
        "final_crack",
        "overload",
        "overload_at",
        "retardation",
        "shape_constant",
        "slowest_fraction",
        "plastic_zone");
  }

  @Override
  public Model read(Section keys) {
    Plate plate = plate(keys);
    Loading loading =
        Loading.read(keys.get("mean_load"), keys.get("load_amplitude"), keys.get("frequency"));
    double initial = keys.get("initial_crack").positive(Dimension.LENGTH);
    double last = keys.get("final_crack").positive(Dimension.LENGTH);
    if (last <= initial) {
      throw keys.get("final_crack").error("must be longer than initial_crack");
    }
    plate.require(keys.get("final_crack"), loading.peak(), last);
    LoadHistory history = LoadHistory.NONE.cycling(initial, loading.peak(), loading.valley());
    List<Value> places =
        keys.has("overload") || keys.has("overload_at")
            ? keys.get("overload_at").oneOrMore()
            : List.of();
    for (int i = 0; i < places.size(); i++) {
      List<Value> loads = keys.get("overload").oneOrMore();
      if (loads.size() != 1 && loads.size() != places.size()) {
        throw keys.get("overload")
            .error(
                "give one load, or one for each of the "
                    + places.size()
                    + " lengths in overload_at");
      }
      Value load = loads.get(Math.min(i, loads.size() - 1));
      double crack = places.get(i).positive(Dimension.LENGTH);
      plate.require(places.get(i), loading.overload(load), crack);
      if (crack < initial || crack >= last) {
        throw places.get(i).error("must be from initial_crack up to final_crack");
      }
      history = history.overloaded(crack, loading.overload(load));
    }
    return new FatigueModel(law(keys, plate), loading, initial, last, history);
  }

  private static Plate plate(Section keys) {
    Map<String, Plate.Shape> shapes = new TreeMap<>();
    Stream.of(Plate.Shape.values()).forEach(shape -> shapes.put(shape.word(), shape));
    return new Plate(
        keys.find("specimen")
            .map(value -> shapes.get(value.word("specimen", shapes.keySet())))
            .orElse(Plate.Shape.DOUBLE_EDGE),
        keys.get("width").positive(Dimension.LENGTH),
        keys.get("thickness").positive(Dimension.LENGTH),
        keys.get("yield_stress").positive(Dimension.STRESS),
        keys.get("youngs_modulus").positive(Dimension.STRESS),
        keys.find("poisson_ratio").map(value -> value.number(0, 0.5)).orElse(0.3));
  }

  private static GrowthLaw law(Section keys, Plate plate) {
    return new GrowthLaw(
        plate,
        keys.get("paris_c").number(1e-30, 1e-3),
        keys.get("paris_m").number(0.5, 12),
        keys.find("plastic_zone").map(value -> zoneShare(value, plate)).orElse(1.0),
        keys.find("retardation")
            .map(value -> value.word("retardation", List.of("shape", "wheeler")).equals("wheeler"))
            .orElse(false),
        keys.find("shape_constant").map(value -> value.number(0, 20)).orElse(2.0),
        keys.find("slowest_fraction").map(value -> value.number(0.001, 0.999)).orElse(0.25));
  }

  private static double zoneShare(Value value, Plate plate) {
    if (value.isSection()) {
      Section measured = value.section().allow("size", "crack", "load");
      double load = measured.get("load").positive(Dimension.FORCE);
      double crack = measured.get("crack").positive(Dimension.LENGTH);
      plate.require(measured.get("crack"), load, crack);
      return measured.get("size").positive(Dimension.LENGTH) / plate.irwinZone(load, crack);
    }
    return value.text().matches("[-+.\\d].*")
        ? value.number(0.01, 10)
        : Objects.requireNonNull(IRWIN.get(value.word("plastic zone", IRWIN.keySet())));
  }
}
