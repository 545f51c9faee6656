package org.spinrig.whirl.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;

/** Finds the spells of whirl in a record's frames, and the speed at which each set in. */
public final class Whirls {
  /** How long whirl is taken to need, to grow until it shows. */
  public static final double GROWING_SECONDS = 2;

  /** Frames overlap by three quarters, so this many in a row span two frames' length. */
  private static final int LEAST_FRAMES = 5;

  private static final int OVERLAP = 4;

  /** How well the growth law itself is trusted, as a share of the speed. */
  private static final double METHOD_UNCERTAINTY = 0.005;

  private Whirls() {}

  /** In order of time. {@code level} gives the amplitude from which a frame counts. */
  public static List<Whirl> in(List<WhirlFrame> frames, ToDoubleFunction<WhirlFrame> level) {
    Map<String, List<WhirlFrame>> byPlane =
        frames.stream()
            .collect(
                Collectors.groupingBy(WhirlFrame::plane, LinkedHashMap::new, Collectors.toList()));
    return byPlane.values().stream()
        .flatMap(own -> inPlane(own, level).stream())
        .sorted(Comparator.comparingDouble(whirl -> whirl.first().time()))
        .toList();
  }

  private static List<Whirl> inPlane(List<WhirlFrame> frames, ToDoubleFunction<WhirlFrame> level) {
    List<Whirl> found = new ArrayList<>();
    int start = 0;
    while (start < frames.size()) {
      int end = extent(frames, start, 1, frame -> frame.amplitude() > level.applyAsDouble(frame));
      if (end - start >= LEAST_FRAMES) {
        end =
            extent(
                frames,
                start,
                1,
                frame ->
                    Math.max(frame.amplitude(), frame.doubtful()) > level.applyAsDouble(frame) / 2);
        int rise =
            extent(frames, start, -1, frame -> frame.amplitude() > level.applyAsDouble(frame) / 2)
                + 1;
        found.add(describe(frames, rise, start, end));
      }
      start = Math.max(end, start + 1);
    }
    return found;
  }

  /** The first index, going this way, at which the test fails or the frames break off. */
  private static int extent(
      List<WhirlFrame> frames, int from, int direction, Predicate<WhirlFrame> test) {
    int i = from;
    while (i >= 0
        && i < frames.size()
        && test.test(frames.get(i))
        && (i == from
            || Math.abs(frames.get(i).time() - frames.get(i - direction).time())
                < 2 * frames.get(i).duration())) {
      i += direction;
    }
    return i;
  }

  private static Whirl describe(List<WhirlFrame> frames, int rise, int start, int end) {
    WhirlFrame first = frames.get(start);
    List<WhirlFrame> spell = frames.subList(rise, end);
    WhirlFrame largest = Collections.max(spell, Comparator.comparingDouble(WhirlFrame::amplitude));
    double hertz =
        frames.subList(start, start + LEAST_FRAMES).stream()
            .mapToDouble(frame -> Math.abs(frame.hertz()))
            .sorted()
            .toArray()[LEAST_FRAMES / 2];
    double risen = frames.get(rise).speed();
    double unseenFrom = frames.get(rise).time() - GROWING_SECONDS;
    double late =
        Math.abs(
            first.speed()
                - frames.stream()
                    .filter(frame -> frame.time() >= unseenFrom)
                    .findFirst()
                    .orElseThrow()
                    .speed());
    return neutralSpeed(spell)
        .filter(
            fit -> fit[0] > 0.7 * risen && fit[0] < first.speed() + fit[1] && fit[1] < 0.1 * fit[0])
        .map(
            fit ->
                new Whirl(
                    first,
                    largest,
                    frames.get(end - 1),
                    fit[0],
                    fit[1],
                    true,
                    hertz,
                    largest.hertz() > 0))
        .orElseGet(
            () ->
                new Whirl(
                    first,
                    largest,
                    frames.get(end - 1),
                    risen,
                    Math.hypot(late, METHOD_UNCERTAINTY * risen),
                    false,
                    hertz,
                    largest.hertz() > 0));
  }

  /**
   * Fits dA/dt = A (s (N − N0) − βA²) to the rise and the decay, and gives N0 with its uncertainty.
   * Noise adds alike to dA/dt at any amplitude, so this form needs no weights.
   */
  private static Optional<double[]> neutralSpeed(List<WhirlFrame> spell) {
    int count = spell.size() - 1;
    double centre = spell.get(0).speed();
    double scale = spell.stream().mapToDouble(WhirlFrame::amplitude).max().orElseThrow();
    List<double[]> terms = new ArrayList<>();
    DoubleStream.Builder rates = DoubleStream.builder();
    for (int i = 0; i < count; i++) {
      WhirlFrame a = spell.get(i);
      WhirlFrame b = spell.get(i + 1);
      double amplitude = (a.amplitude() + b.amplitude()) / 2 / scale;
      if (a.amplitude() > a.doubtful() && b.amplitude() > b.doubtful()) {
        terms.add(
            new double[] {
              amplitude,
              amplitude * ((a.speed() + b.speed()) / 2 / centre - 1),
              amplitude * amplitude * amplitude
            });
        rates.add((b.amplitude() - a.amplitude()) / scale / (b.time() - a.time()));
      }
    }
    if (terms.size() < 3 * OVERLAP) {
      return Optional.empty();
    }
    try {
      OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression(1e-12);
      fit.setNoIntercept(true);
      fit.newSampleData(rates.build().toArray(), terms.toArray(double[][]::new));
      double[] factors = fit.estimateRegressionParameters();
      double[][] spread = fit.estimateRegressionParametersVariance();
      double shift = -factors[0] / factors[1];
      double variance =
          OVERLAP
              * fit.estimateErrorVariance()
              * (spread[0][0] + 2 * shift * spread[0][1] + shift * shift * spread[1][1])
              / (factors[1] * factors[1]);
      return factors[1] > 0
          ? Optional.of(
              new double[] {
                centre * (1 + shift),
                centre * Math.hypot(2 * Math.sqrt(variance), METHOD_UNCERTAINTY)
              })
          : Optional.empty();
    } catch (MathRuntimeException constantSpeed) {
      return Optional.empty();
    }
  }
}
