package org.spinrig.washer.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.spinrig.models.internal.Coning;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.Orbit;
import org.spinrig.models.internal.Prediction;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** The figures and plots of {@code rig predict} for a washer. */
final class WasherPrediction {
  private static final String RATIO = "Upper / lower amplitude";

  private final WasherModel model;
  private final WasherParameters washer;

  WasherPrediction(WasherModel model) {
    this.model = model;
    washer = model.parameters();
  }

  Prediction prediction() {
    List<WasherModel.Mode> modes = model.modes();
    Map<String, Orbit> steady = model.steady(washer.spinSpeed());
    Map<String, Model.Peak> peaks = model.transientPeaks(model::standardSpinUp, 0, spinUpEnd());
    List<Prediction.Row> rows = new ArrayList<>();
    for (int i = 0; i < modes.size(); i++) {
      WasherModel.Mode mode = modes.get(i);
      rows.add(
          new Prediction.Row(
              "Mode " + (i / 2 + 1) + (i % 2 == 0 ? "a" : "b") + ", liquid frozen",
              Figures.fixed(mode.hertz(), 4)
                  + " Hz ("
                  + Figures.fixed(mode.hertz() * 60, 1)
                  + " rpm), damping ratio "
                  + Figures.fixed(mode.dampingRatio(), 3)));
    }
    Map<String, Object> steadyFields =
        new LinkedHashMap<>(Map.of("speed_rpm", Speeds.rpm(washer.spinSpeed())));
    String atSpeed = "Steady at " + Speeds.text(washer.spinSpeed()) + ", ";
    for (String plane : model.planes()) {
      Orbit orbit = in(steady, plane);
      steadyFields.put(plane + "_um", orbit.y().norm() * 1e6);
      steadyFields.put(plane + "_major_axis_um", orbit.semiMajorAxis() * 1e6);
      rows.add(
          new Prediction.Row(
              atSpeed + plane,
              Figures.of(orbit.y().norm() * 1e3, "mm 0-pk")
                  + " along y, "
                  + Figures.of(orbit.x().norm() * 1e3, "mm")
                  + " along x"));
    }
    String coning = Coning.describe(in(steady, WasherModel.LOWER), in(steady, WasherModel.UPPER));
    steadyFields.put("upper_to_lower_ratio", ratio(model));
    steadyFields.put("coning", coning);
    rows.add(new Prediction.Row(atSpeed + "upper / lower", Figures.of(ratio(model))));
    rows.add(new Prediction.Row(atSpeed + "coning", coning));
    Map<String, Object> peakFields = new LinkedHashMap<>();
    for (String plane : model.planes()) {
      Model.Peak peak = in(peaks, plane);
      peakFields.put(plane + "_um", peak.radius() * 1e6);
      peakFields.put(plane + "_time_s", peak.time());
      rows.add(
          new Prediction.Row(
              "Spin-up peak, " + plane,
              Figures.of(peak.radius() * 1e3, "mm")
                  + " radius at "
                  + Figures.fixed(peak.time(), 2)
                  + " s"));
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("natural_frequencies_hz", modes.stream().map(WasherModel.Mode::hertz).toList());
    fields.put("damping_ratios", modes.stream().map(WasherModel.Mode::dampingRatio).toList());
    fields.put("steady", steadyFields);
    fields.put("transient_peak", peakFields);
    return new Prediction(
        fields, rows, () -> List.of(response(), spinUp(), ratioByUnbalance(), ratioByLiquid()));
  }

  private double spinUpEnd() {
    return washer.spinUpTime() + 3;
  }

  private Chart response() {
    List<Double> speeds =
        IntStream.rangeClosed(1, 400)
            .mapToObj(i -> washer.spinSpeed() * Math.pow(i / 400.0, 2))
            .toList();
    List<Series> series = new ArrayList<>();
    for (String plane : model.planes()) {
      series.add(
          Series.of(
              plane,
              0,
              Stroke.SOLID,
              speeds,
              Speeds::rpm,
              speed -> in(model.steady(speed), plane).semiMajorAxis() * 1e3));
    }
    return Chart.lines(
        "Steady response",
        "The orbit's semi-major axis at constant speed.",
        "Speed (rpm)",
        "1X (mm 0-pk)",
        series);
  }

  private Chart spinUp() {
    List<Series> series = new ArrayList<>();
    for (String plane : model.planes()) {
      List<double[]> points = new ArrayList<>();
      model.integrate(
          model::standardSpinUp,
          spinUpEnd(),
          (time, motion) -> {
            if (time >= points.size() * spinUpEnd() / 1200) {
              points.add(new double[] {time, model.radius(motion, plane) * 1e3});
            }
          });
      series.add(Series.of(plane, 0, Stroke.SOLID, points, point -> point[0], point -> point[1]));
    }
    String note =
        "A quarter sine to "
            + Speeds.text(washer.spinSpeed())
            + " in "
            + Figures.of(washer.spinUpTime(), "s")
            + ".";
    return Chart.lines("Spin-up", note, "Time (s)", "Orbit radius (mm)", series);
  }

  private Chart ratioByUnbalance() {
    List<Double> masses =
        IntStream.rangeClosed(1, 50)
            .mapToObj(i -> Math.max(washer.unbalanceMass(), 0.1) * i / 10)
            .toList();
    Series curve =
        Series.of(
            "ratio",
            0,
            Stroke.SOLID,
            masses,
            mass -> mass,
            mass -> ratio(model.withUnbalance(mass)));
    return ratioChart(
        "Ratio against unbalance", "Unbalance mass (kg)", curve, washer.unbalanceMass());
  }

  private Chart ratioByLiquid() {
    List<Double> masses =
        IntStream.range(0, 50).mapToObj(i -> washer.ringCapacity() * i / 50).toList();
    Series curve =
        Series.of(
            "ratio",
            0,
            Stroke.SOLID,
            masses,
            mass -> mass,
            mass -> ratio(new WasherModel(washer.withLoad(washer.unbalanceMass(), mass))));
    return ratioChart("Ratio against liquid mass", "Liquid mass (kg)", curve, washer.liquidMass());
  }

  private Chart ratioChart(String title, String xLabel, Series curve, double design) {
    Series mark =
        new Series(
            "this washer", 0, Stroke.MARK, new double[] {design}, new double[] {ratio(model)});
    return Chart.lines(
        title,
        "Steady at " + Speeds.text(washer.spinSpeed()) + ".",
        xLabel,
        RATIO,
        List.of(curve, mark));
  }

  private double ratio(WasherModel variant) {
    Map<String, Orbit> orbits = variant.steady(washer.spinSpeed());
    return in(orbits, WasherModel.UPPER).semiMajorAxis()
        / in(orbits, WasherModel.LOWER).semiMajorAxis();
  }

  private static <T> T in(Map<String, T> byPlane, String plane) {
    return Objects.requireNonNull(byPlane.get(plane));
  }
}
