package org.spinrig.stability.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.spinrig.input.internal.InputException;
import org.spinrig.models.internal.Model;
import org.spinrig.units.internal.Speeds;

/**
 * How the design's least damping ratio falls on the way to its threshold. It is a table, so any
 * thread may read it.
 */
public final class DampingCurve {
  private static final int POINTS = 100;

  /** How far a unit's damping may be from the design's for reasons that the model lacks. */
  private static final double HEIGHT_SPREAD = 0.1;

  private final double threshold;
  private final double lowestShare;
  private final UnivariateFunction ratio;
  private final UnivariateFunction hertz;
  private final List<DampingCurve> neighbours;

  private DampingCurve(Model model, double threshold, List<DampingCurve> neighbours) {
    this.neighbours = neighbours;
    this.threshold = threshold;
    double[] shares =
        IntStream.rangeClosed(1, POINTS)
            .mapToDouble(i -> (double) i / POINTS)
            .filter(share -> !model.leastDampedRoot(share * threshold).isNaN())
            .toArray();
    List<Complex> roots =
        DoubleStream.of(shares)
            .mapToObj(share -> model.leastDampedRoot(share * threshold))
            .toList();
    lowestShare = shares[0];
    ratio =
        new LinearInterpolator()
            .interpolate(shares, roots.stream().mapToDouble(RandomResponse::ratioOf).toArray());
    hertz =
        new LinearInterpolator()
            .interpolate(
                shares,
                roots.stream().mapToDouble(root -> Speeds.hertz(root.getImaginary())).toArray());
  }

  /** Empty if the model has no threshold. */
  public static Optional<DampingCurve> of(Model model) {
    return of(model, () -> model.neighbours().stream().flatMap(DampingCurve::ofNeighbour).toList());
  }

  private static Stream<DampingCurve> ofNeighbour(Supplier<Model> neighbour) {
    try {
      return of(neighbour.get(), List::of).stream();
    } catch (InputException outsideTheModel) {
      return Stream.empty();
    }
  }

  private static Optional<DampingCurve> of(Model model, Supplier<List<DampingCurve>> neighbours) {
    return model.whirlThreshold().stream()
        .filter(speed -> !model.leastDampedRoot(0.9 * speed).isNaN())
        .mapToObj(speed -> new DampingCurve(model, speed, neighbours.get()))
        .findFirst();
  }

  public double threshold() {
    return threshold;
  }

  public double lowestSpeed() {
    return lowestShare * threshold;
  }

  /** At a share of the threshold. */
  double ratioAt(double share) {
    return ratio.value(Math.max(lowestShare, Math.min(1, share)));
  }

  /** The ways in which a unit's ratio may depart from that, each by one standard deviation. */
  RealVector departuresAt(double share) {
    double own = ratioAt(share);
    return new ArrayRealVector(
        DoubleStream.concat(
                DoubleStream.of(HEIGHT_SPREAD * own),
                neighbours.stream().mapToDouble(other -> other.ratioAt(share) - own))
            .toArray(),
        false);
  }

  public double hertzAt(double speed) {
    return hertz.value(Math.max(lowestShare, Math.min(1, speed / threshold)));
  }
}
