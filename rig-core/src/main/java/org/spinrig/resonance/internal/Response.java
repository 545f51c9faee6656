package org.spinrig.resonance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.models.internal.Model;
import org.spinrig.orders.internal.Reading;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.VibrationUnit;

/** One channel's 1X vector against speed in rad/s, rising. */
public record Response(String channel, double[] speeds, Complex[] vectors, boolean phased) {
  private static final double BIN = 0.002;

  /** Averages readings within 0.2 % in speed, so that a long hold counts as one point. */
  public static Response of(String channel, List<Reading> readings, int probe) {
    Map<Long, List<Reading>> bins = new TreeMap<>();
    for (Reading reading : readings) {
      if (!reading.oneX(probe).isNaN()) {
        bins.computeIfAbsent(Math.round(Math.log(reading.speed()) / BIN), bin -> new ArrayList<>())
            .add(reading);
      }
    }
    List<Reading> means = bins.values().stream().map(Reading::mean).toList();
    return new Response(
        channel,
        means.stream().mapToDouble(Reading::speed).toArray(),
        means.stream().map(mean -> mean.oneX(probe)).toArray(Complex[]::new),
        true);
  }

  /** As displacement, for the probes that read velocity or acceleration. */
  public static List<Response> ofAll(List<Channel.Probe> probes, List<Reading> readings) {
    return IntStream.range(0, probes.size())
        .mapToObj(
            i -> {
              Channel.Probe probe = probes.get(i);
              Response read = of(probe.name(), readings, i);
              return new Response(
                  probe.name(),
                  read.speeds,
                  IntStream.range(0, read.size())
                      .mapToObj(n -> read.vectors[n].multiply(probe.integration(read.speeds[n])))
                      .toArray(Complex[]::new),
                  probe.hasPhase());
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
