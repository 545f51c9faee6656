package org.spinrig.foil.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.film.internal.FilmGrid;
import org.spinrig.models.internal.Prediction;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** The figures and plots of {@code rig predict} for a foil-bearing rotor. */
final class FoilPrediction {
  private static final List<String> TERMS = List.of("xx", "xy", "yx", "yy");
  private static final String SPEED = "Speed (rpm)";

  private final FoilModel model;
  private final FoilParameters foil;
  private final OptionalDouble threshold;

  FoilPrediction(FoilModel model) {
    this.model = model;
    foil = model.parameters();
    threshold = model.whirlThreshold();
  }

  Prediction prediction() {
    Map<String, Object> fields = new LinkedHashMap<>();
    List<Prediction.Row> rows = new ArrayList<>();
    double speed = threshold.orElse(Double.NaN);
    Optional<BearingState> state =
        threshold.isPresent() ? Optional.of(model.state(speed)) : Optional.empty();
    double ratio = model.whirlHertz(speed) / Speeds.hertz(speed);
    double eccentricity = state.map(BearingState::eccentricity).orElse(Double.NaN);
    double gap = state.map(BearingState::leastGap).orElse(Double.NaN) * foil.clearance() * 1e6;
    fields.put("threshold_rpm", Speeds.rpm(speed));
    fields.put("whirl_ratio", ratio);
    fields.put("eccentricity", eccentricity);
    fields.put("min_gap_um", gap);
    fields.put("valid_from_rpm", Speeds.rpm(model.lowestValidSpeed()));
    fields.put("sonic_rpm", Speeds.rpm(foil.sonicSpeed()));
    fields.put("searched_to_rpm", Speeds.rpm(model.highestSpeed()));
    rows.add(
        new Prediction.Row(
            "Whirl threshold",
            threshold.isEmpty() ? "none up to " + rounded(model.highestSpeed()) : rounded(speed)));
    if (threshold.isPresent()) {
      rows.add(
          new Prediction.Row(
              "Whirl there",
              Figures.rounded(ratio, 3)
                  + " of the speed, "
                  + Figures.of(model.whirlHertz(speed), "Hz")));
      rows.add(new Prediction.Row("Eccentricity there", Figures.rounded(eccentricity, 3)));
      rows.add(new Prediction.Row("Least gap there", Figures.of(gap, "um")));
    }
    rows.add(
        new Prediction.Row(
            "The model holds from",
            rounded(model.lowestValidSpeed()) + "; under that the film is too thin for it"));
    rows.add(
        new Prediction.Row(
            "The surface is sonic at",
            rounded(foil.sonicSpeed())
                + (speed > foil.sonicSpeed()
                    ? "; a threshold above that is an extrapolation"
                    : "")));
    return new Prediction(fields, rows, this::charts);
  }

  private static String rounded(double speed) {
    return Figures.rounded(Speeds.rpm(speed), 4) + " rpm";
  }

  private List<Chart> charts() {
    double shown = threshold.orElse(foil.sonicSpeed());
    double low = model.lowestValidSpeed();
    double top = Math.min(model.highestSpeed(), 1.2 * shown);
    List<Double> speeds =
        IntStream.rangeClosed(0, 120).mapToObj(i -> low + (top - low) * i / 120).toList();
    return List.of(
        stability(speeds),
        coefficients(speeds),
        pressure(shown),
        load(List.of((low + shown) / 2, shown)));
  }

  private Chart stability(List<Double> speeds) {
    List<Series> series = new ArrayList<>();
    series.add(
        Series.of(
            "damping",
            0,
            Stroke.SOLID,
            speeds,
            Speeds::rpm,
            speed -> -model.leastStable(speed).getReal() / model.leastStable(speed).norm()));
    series.add(
        Series.of(
            "whirl ratio",
            1,
            Stroke.SOLID,
            speeds,
            Speeds::rpm,
            speed -> model.leastStable(speed).getImaginary()));
    threshold.ifPresent(
        speed ->
            series.add(
                new Series(
                    "threshold",
                    0,
                    Stroke.MARK,
                    new double[] {Speeds.rpm(speed)},
                    new double[] {0})));
    return new Chart(
        Chart.Kind.LINES,
        "Damping and whirl ratio",
        "Of the least stable mode; a step is where another mode takes over.",
        SPEED,
        List.of("Damping ratio", "Whirl / speed"),
        series);
  }

  private Chart coefficients(List<Double> speeds) {
    List<Series> series = new ArrayList<>();
    double unit = model.stiffnessUnit() / 2;
    IntStream.range(0, 4)
        .forEach(
            k -> {
              series.add(
                  Series.of(
                      TERMS.get(k),
                      0,
                      Stroke.SOLID,
                      speeds,
                      Speeds::rpm,
                      speed -> model.state(speed).stiffness()[k] * unit / 1e6));
              series.add(
                  Series.of(
                      TERMS.get(k),
                      1,
                      Stroke.SOLID,
                      speeds,
                      Speeds::rpm,
                      speed -> model.state(speed).damping()[k] * unit / speed));
            });
    return new Chart(
        Chart.Kind.LINES,
        "Stiffness and damping",
        "Of one bearing, at the running frequency. x is the load's direction.",
        SPEED,
        List.of("Stiffness (N/um)", "Damping (N s/m)"),
        series);
  }

  private Chart pressure(double speed) {
    Bearing bearing = new Bearing(foil, speed);
    double eccentricity = bearing.eccentricity();
    FilmGrid grid = bearing.leaf.grid;
    List<Series> series = new ArrayList<>();
    for (int line : new int[] {0, 6, 10}) {
      String name =
          line == 0
              ? "middle"
              : Figures.fixed(100 * grid.widths()[line] * foil.diameter() / foil.width(), 0)
                  + " % of the way to the side";
      for (int leaf = -3; leaf <= 4; leaf++) {
        double start = (leaf - 1) * Leaf.ARC;
        series.add(
            new Series(
                name,
                0,
                Stroke.SOLID,
                DoubleStream.of(grid.angles())
                    .map(angle -> Math.toDegrees(start + angle))
                    .toArray(),
                bearing.leaf.film(bearing.tipGap(eccentricity, leaf)).pressures(line)));
      }
    }
    return Chart.lines(
        "Film pressure",
        "On the eight leaves at " + rounded(speed) + ".",
        "Angle from the load (deg)",
        "Pressure / ambient",
        series);
  }

  private Chart load(List<Double> speeds) {
    List<Series> series = new ArrayList<>();
    for (double speed : speeds) {
      Bearing bearing = new Bearing(foil, speed);
      List<Double> open =
          Stream.iterate(0.0, each -> each + 0.02)
              .takeWhile(each -> each + bearing.tipGap(each, 0) < 1)
              .toList();
      series.add(
          Series.of(
              rounded(speed),
              0,
              Stroke.SOLID,
              open,
              each -> each,
              each -> bearing.loadAt(each) * foil.forceUnit()));
      series.add(
          new Series(
              rounded(speed),
              0,
              Stroke.MARK,
              new double[] {bearing.eccentricity()},
              new double[] {foil.load() * foil.forceUnit()}));
    }
    return Chart.lines(
        "Load against eccentricity",
        "One bearing, until the gap behind a leaf closes. The dots bear the rotor.",
        "Eccentricity",
        "Load (N)",
        series);
  }
}
