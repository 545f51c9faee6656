package org.spinrig.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.models.internal.Model;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.resonance.internal.Leg;
import org.spinrig.resonance.internal.Response;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Speeds;
import org.spinrig.units.internal.VibrationUnit;

/** Bode and polar plots, a pair for each plane. */
final class ResponseCharts {
  private static final int MOST_PLANES = 8;

  private ResponseCharts() {}

  static List<Chart> of(Findings findings, Optional<Model> physics, String what) {
    Map<String, List<Integer>> planes = probesByPlane(findings);
    List<Chart> bodes = new ArrayList<>();
    List<Chart> polars = new ArrayList<>();
    planes.entrySet().stream()
        .limit(MOST_PLANES)
        .forEach(
            plane -> {
              List<Series> bode = new ArrayList<>();
              List<Series> polar = new ArrayList<>();
              Channel.Probe first = findings.probes().get(plane.getValue().get(0));
              Optional<Model> model =
                  physics.filter(
                      known ->
                          known.planes().contains(plane.getKey())
                              && VibrationUnit.named(first.motionUnit()).isPresent());
              for (int i : plane.getValue()) {
                byLeg(findings, i)
                    .forEach(
                        (leg, measured) ->
                            add(
                                measured.channel() + leg,
                                first,
                                measured,
                                measured.size() > 600
                                    ? Stroke.SOLID
                                    : model.isPresent() ? Stroke.DOTS : Stroke.LINKED_DOTS,
                                bode,
                                polar));
              }
              for (int i : plane.getValue()) {
                double[] fine = finer(findings.responses().get(i).speeds());
                Channel.Probe probe = findings.probes().get(i);
                model.ifPresent(
                    known ->
                        add(
                            probe.name() + " predicted",
                            first,
                            Response.predicted(known, probe, fine),
                            Stroke.DASHED,
                            bode,
                            polar));
              }
              String amplitude = "1X (" + (first.motionUnit() + " 0-pk)").strip();
              if (!first.hasPhase()) {
                bodes.add(
                    Chart.lines(
                        "1X: " + plane.getKey(),
                        what + " Phase is unavailable: no keyphasor was sampled with these probes.",
                        "Speed (rpm)",
                        amplitude,
                        bode));
                return;
              }
              String note =
                  what
                      + (model.isPresent()
                          ? " Dashed: the model's steady response, with the unbalance at the"
                              + " keyphasor's mark."
                          : "");
              bodes.add(
                  new Chart(
                      Chart.Kind.BODE,
                      "Bode: " + plane.getKey(),
                      note,
                      "Speed (rpm)",
                      List.of(amplitude, "Phase lag (deg)"),
                      bode));
              polars.add(
                  new Chart(
                      Chart.Kind.POLAR,
                      "Polar: " + plane.getKey(),
                      amplitude + ", with the phase lag clockwise from the top.",
                      "",
                      List.of(amplitude),
                      polar));
            });
    bodes.addAll(polars);
    return bodes;
  }

  private static Map<String, List<Integer>> probesByPlane(Findings findings) {
    return IntStream.range(0, findings.probes().size())
        .filter(i -> findings.responses().get(i).size() > 0)
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> findings.probes().get(i).plane(), LinkedHashMap::new, Collectors.toList()));
  }

  /** A probe's responses, by what to add to its name. */
  private static Map<String, Response> byLeg(Findings findings, int probe) {
    List<Leg> legs = findings.legs();
    Map<String, Response> curves = new LinkedHashMap<>();
    legs.forEach(
        leg ->
            curves.put(
                ", " + leg.direction() + (legs.size() > 2 ? " " + (curves.size() / 2 + 1) : ""),
                leg.responses().get(probe)));
    return legs.size() > 1 ? curves : Map.of("", findings.responses().get(probe));
  }

  private static double[] finer(double[] speeds) {
    return IntStream.rangeClosed(0, 300)
        .mapToDouble(n -> speeds[0] * Math.pow(speeds[speeds.length - 1] / speeds[0], n / 300.0))
        .toArray();
  }

  private static void add(
      String name,
      Channel.Probe probe,
      Response response,
      Stroke stroke,
      List<Series> bode,
      List<Series> polar) {
    double[] rpm = DoubleStream.of(response.speeds()).map(Speeds::rpm).toArray();
    double[] amplitudes = Stream.of(response.vectors()).mapToDouble(Complex::norm).toArray();
    double[] lags = Stream.of(response.vectors()).mapToDouble(probe::lag).toArray();
    bode.add(new Series(name, 0, stroke, rpm, amplitudes));
    if (probe.hasPhase()) {
      bode.add(new Series(name, 1, stroke, rpm, lags).brokenAtWraps());
      polar.add(new Series(name, 0, stroke, amplitudes, lags));
    }
  }
}
