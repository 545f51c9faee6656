package org.spinrig.resonance.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.models.internal.Model;
import org.spinrig.orders.internal.Reading;
import org.spinrig.orders.internal.TurnSum;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.VibrationUnit;

/** One channel's 1X vector against speed in rad/s, rising. */
public record Response(String channel, double[] speeds, Complex[] vectors, boolean phased) {
  private static final double BIN = 0.002;

  /** Averages readings within 0.2 % in speed, so that a long hold counts as one point. */
  public static Response of(String channel, List<Reading> readings, int probe) {
    return of(
        channel,
        means(readings, reading -> reading.oneX(probe).isNaN()),
        probe,
        true,
        speed -> Complex.ONE);
  }

  private static Response of(
      String channel,
      List<Reading> means,
      int probe,
      boolean phased,
      DoubleFunction<Complex> factor) {
    return new Response(
        channel,
        means.stream().mapToDouble(Reading::speed).toArray(),
        means.stream()
            .map(mean -> mean.oneX(probe).multiply(factor.apply(mean.speed())))
            .toArray(Complex[]::new),
        phased);
  }

  private static List<Reading> means(List<Reading> readings, Predicate<Reading> leftOut) {
    Map<Long, TurnSum> bins = new TreeMap<>();
    for (Reading reading : readings) {
      if (!leftOut.test(reading)) {
        bins.computeIfAbsent(
                Math.round(Math.log(reading.speed()) / BIN),
                bin -> new TurnSum(reading.vectors().probes()))
            .add(reading);
      }
    }
    return bins.values().stream().map(TurnSum::mean).toList();
  }

  /** As displacement, for the probes that read velocity or acceleration. */
  public static List<Response> ofAll(List<Channel.Probe> probes, List<Reading> readings) {
    List<Reading> shared = means(readings, reading -> false);
    return IntStream.range(0, probes.size())
        .mapToObj(
            i -> {
              Predicate<Reading> missing = reading -> reading.oneX(i).isNaN();
              Channel.Probe probe = probes.get(i);
              return of(
                  probe.name(),
                  shared.stream().anyMatch(missing) ? means(readings, missing) : shared,
                  i,
                  probe.hasPhase(),
                  probe::integration);
            })
        .toList();
  }

  /** The model's steady response, as this probe would see it. */
  public static Response predicted(Model model, Channel.Probe probe, double[] speeds) {
    double scale =
        1 / VibrationUnit.named(probe.motionUnit()).orElse(VibrationUnit.MICROMETRE).si();
    return new Response(
        probe.name(),
        speeds,
        DoubleStream.of(speeds)
            .mapToObj(
                speed ->
                    Objects.requireNonNull(model.steady(speed).get(probe.plane()))
                        .along(probe.angle())
                        .multiply(scale))
            .toArray(Complex[]::new),
        probe.hasPhase());
  }

  public int size() {
    return speeds.length;
  }

  /** The same response with lead taken for lag. */
  public Response mirrored() {
    return new Response(
        channel,
        speeds,
        Stream.of(vectors).map(Complex::conjugate).toArray(Complex[]::new),
        phased);
  }
}
