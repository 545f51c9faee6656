package org.spinrig.report.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.espi.internal.CrackView;
import org.spinrig.espi.internal.EspiJob;
import org.spinrig.espi.internal.Field;
import org.spinrig.espi.internal.Pictures;
import org.spinrig.espi.internal.PlasticZone;
import org.spinrig.espi.internal.StrainMap;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.json.internal.Json;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.results.internal.Table;
import org.spinrig.stand.internal.Loading;
import org.spinrig.units.internal.Figures;

/**
 * A plastic zone beside Irwin's two sizes. {@code truth} is a simulated zone's size, and otherwise
 * NaN.
 */
public record ZoneReport(
    EspiJob job, StrainMap map, PlasticZone zone, double truth, List<String> warnings) {
  private static final int MOST_POINTS = 200_000;

  private double planeStress() {
    return job.plate().irwinZone(job.load(), job.crack());
  }

  /** What a model file needs in order to use the zone. */
  private String modelLine() {
    return "plastic_zone: {size: "
        + Plate.millimetres(zone.size())
        + ", crack: "
        + Plate.millimetres(job.crack())
        + ", load: "
        + Loading.text(job.load())
        + "}";
  }

  public ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put("format", 1)
            .put("simulated", !Double.isNaN(truth))
            .put("plastic_zone_mm", 1e3 * zone.size())
            .put("plastic_zone_uncertainty_mm", 1e3 * zone.uncertainty())
            .put("irwin_plane_stress_mm", 1e3 * planeStress())
            .put("irwin_plane_strain_mm", 1e3 * planeStress() / 3)
            .put("share_of_plane_stress", zone.size() / planeStress())
            .put("yield_strain", job.yieldStrain())
            .put("simulated_zone_mm", 1e3 * truth)
            .put("model_line", zone.doubt().isEmpty() ? modelLine() : null)
            .put("reason", zone.doubt());
    return json.set("warnings", Json.tree(warnings));
  }

  public Table table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Plastic zone",
            zone.doubt().isEmpty()
                ? Figures.of(1e3 * zone.size())
                    + " ± "
                    + Figures.rounded(1e3 * zone.uncertainty(), 2)
                    + " mm"
                : "not measured: " + zone.doubt()));
    if (!Double.isNaN(truth)) {
      rows.add(List.of("SIMULATED, with a zone of", Plate.millimetres(truth)));
    }
    rows.add(List.of("Irwin, plane stress", Plate.millimetres(planeStress())));
    rows.add(List.of("Irwin, plane strain", Plate.millimetres(planeStress() / 3)));
    rows.add(List.of("Yield strain", Figures.of(job.yieldStrain())));
    if (zone.doubt().isEmpty()) {
      rows.add(List.of("For the model file", modelLine()));
    }
    return new Table("Plastic zone", List.of(), rows);
  }

  public void write(Path folder) {
    Reports.put(folder, "result.json", Json.write(json(), true) + "\n");
    Reports.put(folder, "strain.csv", csv());
    List<Page.Picture> pictures = new ArrayList<>();
    map.fringes()
        .ifPresent(
            phase ->
                pictures.add(
                    picture(
                        "Fringes",
                        "The last increment's filtered phase, over one turn.",
                        phase,
                        -Math.PI,
                        Math.PI)));
    map.displacement()
        .ifPresent(
            moved ->
                pictures.add(
                    picture(
                        "Displacement",
                        "Along the load, from "
                            + Figures.of(1e6 * moved.percentile(0.01))
                            + " to "
                            + Figures.of(1e6 * moved.percentile(100), "um")
                            + ".",
                        moved,
                        moved.percentile(0.01),
                        moved.percentile(100))));
    pictures.add(
        picture(
            "Strain",
            "Along the load, from none to twice the yield strain.",
            map.strain(),
            0,
            2 * job.yieldStrain()));
    Reports.put(
        folder,
        "report.html",
        new Page(
                job.name(),
                "",
                "Pictures are turned so that the crack comes from the left. They run from blue to"
                    + " yellow, and grey has no value.",
                !Double.isNaN(truth),
                warnings,
                List.of(table()),
                List.of(profile(), outline()),
                pictures)
            .html());
  }

  private static Page.Picture picture(
      String title, String note, Field field, double low, double high) {
    return new Page.Picture(
        title, note, Base64.getEncoder().encodeToString(Pictures.coloured(field, low, high)));
  }

  private Chart profile() {
    double yield = 1e6 * job.yieldStrain();
    double[] distances = DoubleStream.of(zone.distances()).map(each -> 1e3 * each).toArray();
    List<Series> series = new ArrayList<>();
    series.add(
        new Series(
            "strain",
            0,
            Stroke.SOLID,
            distances,
            DoubleStream.of(zone.profile()).map(each -> 1e6 * each).toArray()));
    series.add(
        new Series(
            "yield",
            0,
            Stroke.THIN,
            new double[] {0, DoubleStream.of(distances).max().orElse(1)},
            new double[] {yield, yield}));
    sizes()
        .forEach(
            (name, size) ->
                series.add(
                    new Series(
                        name,
                        0,
                        Stroke.DASHED,
                        new double[] {1e3 * size, 1e3 * size},
                        new double[] {0, 2 * yield})));
    if (zone.doubt().isEmpty()) {
      series.add(
          new Series(
              "zone", 0, Stroke.MARK, new double[] {1e3 * zone.size()}, new double[] {yield}));
    }
    return Chart.lines(
        "Strain ahead of the tip", "", "Distance from the tip (mm)", "Microstrain", series);
  }

  private Map<String, Double> sizes() {
    return new TreeMap<>(Map.of("plane stress", planeStress(), "plane strain", planeStress() / 3));
  }

  private Chart outline() {
    Field strain = map.strain();
    CrackView view = map.view();
    List<double[]> edge = new ArrayList<>();
    for (int y = 0; y < strain.height(); y++) {
      for (int x = 0; x < strain.width(); x++) {
        if ((strain.at(x, y) - job.yieldStrain()) * (strain.at(x + 1, y) - job.yieldStrain()) < 0) {
          edge.add(new double[] {1e3 * view.ahead(x + 0.5), 1e3 * view.above(y)});
        }
      }
    }
    int stride = edge.size() / 600 + 1;
    List<Series> series = new ArrayList<>();
    series.add(
        Series.of(
            "yield",
            0,
            Stroke.DOTS,
            IntStream.range(0, edge.size())
                .filter(i -> i % stride == 0)
                .mapToObj(edge::get)
                .toList(),
            at -> at[0],
            at -> at[1]));
    List<Double> angles = IntStream.rangeClosed(0, 72).mapToObj(i -> Math.PI * i / 36).toList();
    sizes()
        .forEach(
            (name, size) ->
                series.add(
                    Series.of(
                        name,
                        0,
                        Stroke.DASHED,
                        angles,
                        angle -> 500 * size * (1 + Math.cos(angle)),
                        angle -> 500 * size * Math.sin(angle))));
    return new Chart(
        Chart.Kind.ORBIT,
        "The zone",
        "Where the strain passes yield, and circles as wide as Irwin's sizes.",
        "Ahead of the tip (mm)",
        List.of("Above it (mm)"),
        series);
  }

  private String csv() {
    Field strain = map.strain();
    int stride = (int) Math.ceil(Math.sqrt((double) strain.values().length / MOST_POINTS));
    StringBuilder text = new StringBuilder("x_mm,y_mm,strain,displacement_um\n");
    for (int y = 0; y < strain.height(); y += stride) {
      for (int x = 0; x < strain.width(); x += stride) {
        double moved =
            map.displacement().isPresent() ? map.displacement().get().at(x, y) : Double.NaN;
        text.append(
            Stream.of(
                    1e3 * map.view().ahead(x),
                    1e3 * map.view().above(y),
                    strain.at(x, y),
                    1e6 * moved)
                .map(value -> Double.isNaN(value) ? "" : Figures.rounded(value, 6))
                .collect(Collectors.joining(",", "", "\n")));
      }
    }
    return text.toString();
  }
}
