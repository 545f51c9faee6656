package org.spinrig.stand.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;
import org.spinrig.models.internal.Orbit;

/**
 * The one or two probes that look at one height of the rotor.
 *
 * @param first with {@code second}, the probes' places among all probes; equal for a lone probe
 */
public record Plane(String name, List<Channel.Probe> probes, int first, int second) {
  static List<Plane> group(List<Channel.Probe> all) {
    Map<String, List<Channel.Probe>> byPlane = new LinkedHashMap<>();
    all.forEach(
        probe -> byPlane.computeIfAbsent(probe.plane(), name -> new ArrayList<>()).add(probe));
    List<Plane> planes = new ArrayList<>();
    byPlane.forEach(
        (name, own) ->
            planes.add(
                new Plane(
                    name, own, all.indexOf(own.get(0)), all.indexOf(own.get(own.size() - 1)))));
    return planes;
  }

  public boolean isPair() {
    return first != second;
  }

  public boolean hasPhase() {
    return probes.get(0).hasPhase();
  }

  public double accuracy() {
    return probes.stream().mapToDouble(Channel.Probe::accuracy).max().orElseThrow();
  }

  /** The orbit from each probe's vector. A lone probe gives a line, as long as its amplitude. */
  public Orbit orbit(IntFunction<Complex> vectorOfProbe) {
    double angle = probes.get(0).angle();
    return isPair()
        ? Orbit.seenBy(
            angle, vectorOfProbe.apply(first), probes.get(1).angle(), vectorOfProbe.apply(second))
        : Orbit.seenBy(angle, vectorOfProbe.apply(first), angle + Math.PI / 2, Complex.ZERO);
  }

  /** Of the angle between the probes; zero for a lone one. */
  public double cosine() {
    return isPair() ? Math.cos(probes.get(1).angle() - probes.get(0).angle()) : 0;
  }

  /** The distance from the rest position, given the two probes' departures from it. */
  public DoubleBinaryOperator radius() {
    if (!isPair()) {
      return (a, b) -> Math.abs(a);
    }
    double cosine = cosine();
    return (a, b) -> Math.sqrt((a * a + b * b - 2 * a * b * cosine) / (1 - cosine * cosine));
  }
}
