package org.spinrig.washer.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spinrig.fitting.internal.Unfittable;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Speeds;

/**
 * Settled 1X vectors at several speeds. Each probe's series holds the real parts, and then the
 * imaginary ones.
 */
public final class SteadyPoints implements Observation {
  private static final int LEAST_POINTS = 8;
  private static final int MOST_POINTS = 200;
  private final List<Channel.Probe> probes;
  private final List<Reading> points;
  private final double[][] measured;

  public SteadyPoints(List<Channel.Probe> all, List<Reading> readings, WasherModel design) {
    probes = WasherFit.usable(all.stream().filter(Channel.Probe::hasPhase).toList(), design);
    List<Reading> rising =
        readings.stream().sorted(Comparator.comparingDouble(Reading::speed)).toList();
    points =
        IntStream.range(0, rising.size())
            .filter(i -> i % (1 + rising.size() / MOST_POINTS) == 0)
            .mapToObj(rising::get)
            .toList();
    if (points.size() < LEAST_POINTS) {
      throw new Unfittable(
          "there is no spin-up, and no sweep of at least " + LEAST_POINTS + " speeds");
    }
    measured =
        probes.stream()
            .map(
                probe ->
                    stacked(
                        i ->
                            points
                                .get(i)
                                .oneX(all.indexOf(probe))
                                .multiply(WasherFit.micrometresIn(probe))))
            .toArray(double[][]::new);
  }

  private double[] stacked(IntFunction<Complex> vector) {
    return IntStream.range(0, 2 * points.size())
        .mapToDouble(
            i ->
                i < points.size()
                    ? vector.apply(i).getReal()
                    : vector.apply(i - points.size()).getImaginary())
        .toArray();
  }

  @Override
  public List<Channel.Probe> probes() {
    return probes;
  }

  @Override
  public double[][] measured() {
    return measured;
  }

  @Override
  public List<double[]> artefacts() {
    return List.of(stacked(i -> Complex.ONE), stacked(i -> Complex.I));
  }

  @Override
  public int unknowns() {
    return 0;
  }

  @Override
  public double[][][] predicted(Trial trial, double[] own) {
    List<SteadyWhirl> whirls =
        points.stream()
            .map(point -> new SteadyWhirl(trial.washer, trial.liquid, point.speed()))
            .toList();
    Complex turn = new Complex(0, trial.angle).exp().multiply(1e6);
    return probes.stream()
        .map(
            probe ->
                DoubleStream.of(probe.angle(), probe.angle() + Math.PI / 2)
                    .mapToObj(
                        angle ->
                            stacked(
                                i ->
                                    whirls
                                        .get(i)
                                        .at(WasherModel.heightOf(probe.plane(), trial.washer))
                                        .along(angle)
                                        .multiply(turn)))
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  @Override
  public Chart chart(double[][] fitted) {
    double[] speeds = points.stream().mapToDouble(point -> Speeds.rpm(point.speed())).toArray();
    UnaryOperator<double[]> sizes =
        series ->
            IntStream.range(0, speeds.length)
                .mapToDouble(i -> Math.hypot(series[i], series[speeds.length + i]))
                .toArray();
    List<Series> series = new ArrayList<>();
    for (int p = 0; p < probes.size(); p++) {
      series.add(
          new Series(probes.get(p).name(), 0, Stroke.DOTS, speeds, sizes.apply(measured[p])));
      series.add(new Series(probes.get(p).name(), 0, Stroke.THIN, speeds, sizes.apply(fitted[p])));
    }
    return Chart.lines(
        "The sweep, and the fitted model",
        "Dots are measured.",
        "Speed (rpm)",
        "1X (um, 0-pk)",
        series);
  }
}
