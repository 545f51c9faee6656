package org.spinrig.fatigue.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.solvers.BrentSolver;

/** A growth law under one history of loads. */
public final class Growth {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(5);
  private static final int PIECES_IN_RANGE = 400;

  private final GrowthLaw law;
  private final LoadHistory history;
  private final List<Zone> zones = new ArrayList<>();
  private final NavigableSet<Double> kinks = new TreeSet<>();

  /**
   * What an overload leaves: ai, amin, ae and s.
   *
   * @param end the crack length at which retardation ends
   * @param reach the far edge of the overload's plastic zone
   */
  public record Zone(double start, double slowest, double end, double reach) {}

  Growth(GrowthLaw law, LoadHistory history) {
    this.law = law;
    this.history = history;
    history.blocks().forEach(block -> kinks.add(block.from()));
    for (LoadHistory.Overload overload : history.overloads()) {
      Zone zone = zoneOf(overload);
      zones.add(zone);
      kinks.addAll(List.of(zone.start(), zone.slowest(), zone.end()));
    }
  }

  public GrowthLaw law() {
    return law;
  }

  public Zone zoneOf(LoadHistory.Overload overload) {
    double start = overload.crack();
    double reach = start + law.zone(overload.load(), start);
    double inside = start;
    double outside = Math.min(reach, law.plate().longestCrack());
    // Bisection, as a change of load makes the crack's own zone jump.
    for (int i = 0; i < 50; i++) {
      double middle = (inside + outside) / 2;
      if (middle + ownZone(middle) < reach) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return new Zone(start, start + law.slowestFraction() * (inside - start), inside, reach);
  }

  public List<Zone> zones() {
    return List.copyOf(zones);
  }

  public double ownZone(double crack) {
    return law.zone(history.at(crack).peak(), crack);
  }

  /** ΔK in MPa√m. */
  public double range(double crack) {
    return law.range(history.at(crack), crack);
  }

  /** Cp. Of the overloads so far, the one whose zone reaches furthest governs. */
  public double retardation(double crack) {
    Zone zone = null;
    for (Zone each : zones) {
      if (each.start() <= crack && (zone == null || each.reach() > zone.reach())) {
        zone = each;
      }
    }
    if (zone == null || crack >= zone.end()) {
      return 1;
    }
    double foot = crack < zone.slowest() ? zone.start() : zone.end();
    double shape = law.wheeler() ? 1 : Math.pow((crack - foot) / (zone.slowest() - foot), 2);
    return Math.pow(
        Math.min(1, ownZone(crack) / (zone.reach() - crack)), law.shapeConstant() * shape);
  }

  /** In metres a cycle. */
  public double rate(double crack) {
    return retardation(crack) * law.parisC() * Math.pow(range(crack), law.parisM());
  }

  public double cycles(double from, double to) {
    if (to < from) {
      return -cycles(to, from);
    }
    double sum = 0;
    for (double start = from; start < to; ) {
      double end =
          Math.min(
              Math.min(to, start + law.plate().longestCrack() / PIECES_IN_RANGE),
              Objects.requireNonNullElse(kinks.higher(start), to));
      double middle = (start + end) / 2;
      double half = (end - start) / 2;
      sum += half * RULE.integrate(x -> 1 / rate(middle + half * x));
      start = end;
    }
    return sum;
  }

  /** The cycles that the overloads add between two lengths. */
  public double delay(double from, double to) {
    return cycles(from, to) - law.under(history.withoutOverloads()).cycles(from, to);
  }

  /** Infinite if the crack would leave the formula's range. */
  public double crackAfter(double from, double cycles) {
    double longest = law.plate().longestCrack();
    return cycles(from, longest) < cycles
        ? Double.POSITIVE_INFINITY
        : new BrentSolver(1e-9).solve(200, crack -> cycles(from, crack) - cycles, from, longest);
  }

  /** Even steps between two lengths, and each place where the rate has a corner. */
  public double[] lengths(double from, double to) {
    return DoubleStream.concat(
            IntStream.rangeClosed(0, 300).mapToDouble(i -> from + (to - from) * i / 300),
            kinks.stream().mapToDouble(kink -> kink).filter(kink -> kink > from && kink < to))
        .sorted()
        .toArray();
  }
}
