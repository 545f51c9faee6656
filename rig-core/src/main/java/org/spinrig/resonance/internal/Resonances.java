package org.spinrig.resonance.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.units.internal.Speeds;

/** Finds the peaks of a response, fits each, and keeps those that behave as a mode does. */
public final class Resonances {
  private static final double LEAST_PROMINENCE = 0.05;
  private static final double LEAST_CLARITY = 8;
  private static final double SKIRT = 0.25;

  private Resonances() {}

  /** One for each mode, rising, from the channel that shows it most clearly. */
  public static List<Resonance> inAll(List<Response> responses) {
    return distinct(responses.stream().flatMap(response -> in(response).stream()).toList());
  }

  /** Keeps the clearest of those that lie within one another's bandwidth. */
  public static List<Resonance> distinct(List<Resonance> all) {
    List<Resonance> kept = new ArrayList<>();
    for (Resonance found :
        all.stream().sorted(Comparator.comparingDouble(Resonance::clarity).reversed()).toList()) {
      if (kept.stream()
          .noneMatch(
              other ->
                  Math.abs(Math.log(found.hertz() / other.hertz()))
                      < Math.max(0.02, found.dampingRatio() + other.dampingRatio()))) {
        kept.add(found);
      }
    }
    kept.sort(Comparator.comparingDouble(Resonance::hertz));
    return kept;
  }

  public static List<Resonance> in(Response response) {
    if (response.size() < 5) {
      return List.of();
    }
    double[] amplitudes = Stream.of(response.vectors()).mapToDouble(Complex::norm).toArray();
    double noise = noise(response);
    List<Integer> peaks =
        IntStream.range(1, amplitudes.length - 1)
            .boxed()
            .filter(
                i ->
                    prominence(amplitudes, i)
                        > Math.max(LEAST_PROMINENCE * amplitudes[i], 4 * noise))
            .sorted(Comparator.comparingDouble(i -> -amplitudes[i]))
            .limit(24)
            .toList();
    List<Resonance> found = new ArrayList<>();
    for (int peak : peaks) {
      // A run through a sharp mode rings, and the beats look like small modes on its skirt.
      boolean onSkirt =
          found.stream()
              .anyMatch(
                  mode ->
                      mode.peakAmplitude() > 1.5 * amplitudes[peak]
                          && Math.abs(Math.log(response.speeds()[peak] / mode.peakSpeed()))
                              < SKIRT);
      if (!onSkirt) {
        fit(response, amplitudes, peak).ifPresent(found::add);
      }
    }
    return distinct(found);
  }

  private static Optional<Resonance> fit(Response response, double[] amplitudes, int peak) {
    double[] speeds = response.speeds();
    double guess = halfPowerWidth(speeds, amplitudes, peak);
    Optional<ModeFit.Result> first = solve(response, speeds[peak], guess, window(guess));
    return first
        .flatMap(rough -> refit(response, rough, 1))
        .flatMap(
            fit -> {
              boolean inside = fit.speed() > speeds[0] && fit.speed() < speeds[speeds.length - 1];
              boolean atPeak =
                  Math.abs(Math.log(fit.speed() / speeds[peak]))
                      < Math.max(0.02, 2 * fit.damping());
              boolean plausible =
                  fit.damping() > 5e-4 && fit.damping() < 0.45 && fit.speedError() < 0.05;
              boolean large =
                  fit.size() > 0.3 * amplitudes[peak] && fit.size() > LEAST_CLARITY * fit.scatter();
              if (!(inside && atPeak && plausible && large)) {
                return Optional.empty();
              }
              // What the window's width does to the result measures how far this is from one pure
              // mode.
              return refit(response, fit, 0.7)
                  .map(narrow -> describe(response, fit, narrow, speeds[peak]));
            });
  }

  private static Optional<ModeFit.Result> refit(
      Response response, ModeFit.Result from, double share) {
    return solve(response, from.speed(), from.damping(), share * window(from.damping()));
  }

  private static Optional<ModeFit.Result> solve(
      Response response, double speed, double damping, double width) {
    return response.phased()
        ? new ModeFit(response, speed, width).solve(speed, damping)
        : AmplitudeFit.solve(response, speed, damping, width);
  }

  private static Resonance describe(
      Response response, ModeFit.Result fit, ModeFit.Result narrow, double highestPoint) {
    double peakSpeed =
        IntStream.rangeClosed(-200, 200)
            .mapToObj(i -> highestPoint * (1 + i * fit.damping() / 400))
            .max(Comparator.comparingDouble(speed -> fit.curve().apply(speed).norm()))
            .orElseThrow();
    return new Resonance(
        response.channel(),
        Speeds.hertz(fit.speed()),
        2 * Speeds.hertz(Math.hypot(fit.speed() * fit.speedError(), fit.speed() - narrow.speed())),
        fit.damping(),
        2 * Math.hypot(fit.damping() * fit.dampingError(), fit.damping() - narrow.damping()),
        peakSpeed,
        fit.curve().apply(peakSpeed).norm(),
        fit.size() / Math.max(fit.scatter(), 1e-9 * fit.size()));
  }

  private static double window(double damping) {
    return Math.max(0.03, Math.min(0.3, 4 * damping));
  }

  /** A first guess at the damping ratio, from the nearer half-power point. */
  private static double halfPowerWidth(double[] speeds, double[] amplitudes, int peak) {
    double width =
        IntStream.range(0, speeds.length)
            .filter(i -> amplitudes[i] < amplitudes[peak] / Math.sqrt(2))
            .mapToDouble(i -> Math.abs(Math.log(speeds[i] / speeds[peak])))
            .min()
            .orElse(0.2);
    return Math.max(0.003, Math.min(0.2, width));
  }

  /**
   * How far the amplitude falls, on the side where it falls least, before it passes this point's.
   */
  private static double prominence(double[] amplitudes, int peak) {
    double base = 0;
    for (int direction = -1; direction <= 1; direction += 2) {
      double lowest = amplitudes[peak];
      for (int i = peak;
          i >= 0 && i < amplitudes.length && amplitudes[i] <= amplitudes[peak];
          i += direction) {
        lowest = Math.min(lowest, amplitudes[i]);
      }
      base = Math.max(base, lowest);
    }
    return amplitudes[peak] - base;
  }

  /** The scatter of one point, from the lower quartile of the second differences. */
  private static double noise(Response response) {
    Complex[] v =
        Stream.of(response.vectors())
            .map(each -> response.phased() ? each : new Complex(each.norm()))
            .toArray(Complex[]::new);
    double[] bends =
        IntStream.range(1, v.length - 1)
            .mapToDouble(i -> v[i - 1].add(v[i + 1]).subtract(v[i].multiply(2)).norm())
            .sorted()
            .toArray();
    return bends[bends.length / 4] / (0.76 * Math.sqrt(6));
  }
}
