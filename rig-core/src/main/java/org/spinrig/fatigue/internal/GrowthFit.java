package org.spinrig.fatigue.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinrig.fitting.internal.Identified;
import org.spinrig.fitting.internal.LeastSquares;
import org.spinrig.fitting.internal.Unfittable;
import org.spinrig.plots.internal.Chart;
import org.spinrig.units.internal.Figures;

/** Fits a growth law to the cycles that a crack took from each point to the next. */
public final class GrowthFit {
  public static final List<String> PARIS = List.of("paris_c", "paris_m");
  public static final List<String> KEYS =
      List.of("paris_c", "paris_m", "shape_constant", "slowest_fraction", "plastic_zone");

  /**
   * Wide enough to leave measured values alone. They hold what the data does not show at its design
   * value.
   */
  private static final double[] PRIOR_WIDTHS = {10, 10, 20, 2, 1};

  private static final double USUAL_SCATTER = 0.05;
  private static final double MOST_SCATTER = 0.3;
  private static final int LEAST_IN_ZONE = 4;

  private final GrowthLaw design;
  private final LoadHistory history;
  private final List<CrackPoint> points;
  private final List<Integer> intervals;
  private final int[] free;
  private final double middleRange;
  private final LeastSquares.Solution solution;

  /** Only the intervals that {@code used} accepts, by the lengths at their ends, count. */
  public GrowthFit(
      GrowthLaw design,
      LoadHistory history,
      List<CrackPoint> points,
      List<String> keys,
      BiPredicate<Double, Double> used) {
    this.design = design;
    this.history = history;
    this.points = points;
    intervals =
        IntStream.range(1, points.size())
            .filter(i -> used.test(points.get(i - 1).crack(), points.get(i).crack()))
            .boxed()
            .toList();
    free = keys.stream().mapToInt(KEYS::indexOf).sorted().distinct().toArray();
    if (intervals.size() <= free.length) {
      throw new Unfittable(
          "fitting "
              + free.length
              + " constants takes at least "
              + (free.length + 2)
              + " readings with growth between them, and there are "
              + Math.min(points.size(), intervals.size() + 1));
    }
    Growth growth = design.under(history);
    // The rate in the middle of the data is fitted in place of C, which would be tied to m.
    middleRange =
        keys.contains("paris_c")
            ? Math.exp(
                intervals.stream()
                    .mapToDouble(i -> Math.log(growth.range(points.get(i).crack())))
                    .average()
                    .orElseThrow())
            : 1;
    solution = LeastSquares.solve(this::misfit, new double[free.length], intervals.size());
  }

  /** The Paris constants, and those of the retardation where the points show it. */
  public static List<String> usualKeys(
      GrowthLaw design, LoadHistory history, List<CrackPoint> points) {
    boolean shown =
        design.under(history).zones().stream()
            .anyMatch(
                zone ->
                    points.stream()
                            .filter(
                                point -> point.crack() > zone.start() && point.crack() < zone.end())
                            .count()
                        >= LEAST_IN_ZONE);
    return shown
        ? KEYS.stream().filter(key -> !design.wheeler() || !key.equals("slowest_fraction")).toList()
        : PARIS;
  }

  public GrowthLaw law() {
    return lawAt(solution.point());
  }

  /** The standard deviation of an interval's cycles about the law, as a share. */
  public double scatter() {
    return USUAL_SCATTER * solution.scatter();
  }

  /** For about 95 % coverage. */
  public double uncertainty(ToDoubleFunction<GrowthLaw> figure) {
    return solution.uncertainty(at -> figure.applyAsDouble(lawAt(at)));
  }

  private GrowthLaw lawAt(double[] moved) {
    double[] x = new double[KEYS.size()];
    IntStream.range(0, free.length).forEach(i -> x[free[i]] = moved[i]);
    double odds = design.slowestFraction() / (1 - design.slowestFraction()) * Math.exp(x[3]);
    return new GrowthLaw(
        design.plate(),
        design.parisC() * Math.exp(x[0]) * Math.pow(middleRange, -x[1]),
        design.parisM() + x[1],
        design.zoneShare() * Math.exp(x[4]),
        design.wheeler(),
        design.shapeConstant() + x[2],
        odds / (1 + odds));
  }

  private double[] misfit(double[] moved) {
    Growth growth = lawAt(moved).under(history);
    return DoubleStream.concat(
            intervals.stream()
                .mapToDouble(
                    i -> {
                      CrackPoint before = points.get(i - 1);
                      CrackPoint after = points.get(i);
                      return Math.log(
                              (after.cycles() - before.cycles())
                                  / growth.cycles(before.crack(), after.crack()))
                          / USUAL_SCATTER;
                    }),
            IntStream.range(0, free.length).mapToDouble(i -> moved[i] / PRIOR_WIDTHS[free[i]]))
        .toArray();
  }

  public Identified identified() {
    Map<String, ToDoubleFunction<GrowthLaw>> figures =
        Map.of(
            "paris_c",
            GrowthLaw::parisC,
            "paris_m",
            GrowthLaw::parisM,
            "shape_constant",
            GrowthLaw::shapeConstant,
            "slowest_fraction",
            GrowthLaw::slowestFraction,
            "plastic_zone",
            GrowthLaw::zoneShare);
    List<Identified.Parameter> parameters = new ArrayList<>();
    List<Identified.Parameter> judged = new ArrayList<>();
    for (int index : free) {
      String key = KEYS.get(index);
      Identified.Parameter found =
          parameter(key, index == 0 ? "m/cycle" : "", Objects.requireNonNull(figures.get(key)));
      parameters.add(found);
      judged.add(
          index == 0
              ? parameter(key, "", law -> law.parisC() * Math.pow(middleRange, law.parisM()))
              : found);
    }
    List<Identified.Parameter> derived =
        history.overloads().isEmpty() || free[free.length - 1] < PARIS.size()
            ? List.of()
            : List.of(
                parameter("amin", "m", law -> law.under(history).zones().get(0).slowest()),
                parameter("ae", "m", law -> law.under(history).zones().get(0).end()));
    boolean explained = scatter() < MOST_SCATTER;
    List<Identified.Parameter> suspects = explained ? Identified.suspectsAmong(judged) : List.of();
    String summary =
        !explained
            ? "no such constants explain the data, which scatters by "
                + Figures.fixed(100 * scatter(), 0)
                + " % about the best fit; are the model's overloads and loads those of the test?"
            : suspects.isEmpty()
                ? "no constant is shown to differ from the design"
                : suspects.stream()
                    .map(
                        each ->
                            (each.key().equals("paris_c") ? "growth rate" : each.key())
                                + " "
                                + each.departure("high", "low"))
                    .collect(Collectors.joining("; "));
    return new Identified(
        parameters,
        derived,
        suspects.stream().map(Identified.Parameter::key).toList(),
        explained,
        summary,
        List.of(),
        this::charts);
  }

  private Identified.Parameter parameter(
      String key, String unit, ToDoubleFunction<GrowthLaw> figure) {
    return new Identified.Parameter(
        key, figure.applyAsDouble(law()), uncertainty(figure), unit, figure.applyAsDouble(design));
  }

  private List<Chart> charts() {
    Map<String, Growth> curves = new LinkedHashMap<>(Map.of("fitted", law().under(history)));
    curves.put("design", design.under(history));
    double last = points.get(points.size() - 1).crack();
    return List.of(
        GrowthCharts.length(curves, points.get(0), last, points),
        GrowthCharts.rate(curves, points.get(0).crack(), last, points));
  }
}
