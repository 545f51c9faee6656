package org.spinrig.rotor.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.Orbit;
import org.spinrig.models.internal.Prediction;
import org.spinrig.plots.internal.Chart;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/**
 * A rotor that moves and tilts. Positions count along it from the centre of mass, and a point at z
 * is displaced by the translation plus z times the slope.
 */
public record RigidRotor(
    double mass,
    double transverseInertia,
    double polarInertia,
    double left,
    double right,
    double stiffnessX,
    double stiffnessY,
    double damping,
    double planeA,
    double planeB,
    double weightRadius)
    implements Model {

  @Override
  public List<String> planes() {
    return List.of("left", "right");
  }

  /** Where a plane of probes, or of weights, lies; NaN for another name. */
  public double positionOf(String plane) {
    return switch (plane) {
      case "left" -> left;
      case "right" -> right;
      case "A" -> planeA;
      case "B" -> planeB;
      default -> Double.NaN;
    };
  }

  /** All four at rest, in Hz, rising. */
  public List<Double> naturalFrequencies() {
    double translation = 2 / mass;
    double tilt = (left * left + right * right) / transverseInertia;
    double split =
        Math.hypot((translation - tilt) / 2, (left + right) / Math.sqrt(mass * transverseInertia));
    return Stream.of(stiffnessX, stiffnessY)
        .flatMap(
            stiffness ->
                Stream.of(-split, split)
                    .map(
                        side ->
                            Speeds.hertz(Math.sqrt(stiffness * ((translation + tilt) / 2 + side)))))
        .sorted()
        .toList();
  }

  @Override
  public List<Double> modeFrequencies() {
    return naturalFrequencies().stream().distinct().toList();
  }

  /** A design has no unbalance of its own, so the size of its orbits is unknown. */
  @Override
  public Map<String, Orbit> steady(double speed) {
    Orbit unknown = new Orbit(Complex.NaN, Complex.NaN);
    return Map.of("left", unknown, "right", unknown);
  }

  /** The orbit at one position, for one kg·m at the keyphasor's mark at another. */
  public Orbit response(double speed, double unbalanceAt, double seenAt) {
    double square = speed * speed;
    FieldMatrix<Complex> dynamic = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), 4, 4);
    for (int axis = 0; axis < 4; axis += 2) {
      Complex bearing = new Complex(axis == 0 ? stiffnessX : stiffnessY, damping * speed);
      dynamic.setEntry(axis, axis, bearing.multiply(2).subtract(mass * square));
      dynamic.setEntry(axis, axis + 1, bearing.multiply(left + right));
      dynamic.setEntry(axis + 1, axis, bearing.multiply(left + right));
      dynamic.setEntry(
          axis + 1,
          axis + 1,
          bearing.multiply(left * left + right * right).subtract(transverseInertia * square));
    }
    dynamic.setEntry(1, 3, new Complex(0, polarInertia * square));
    dynamic.setEntry(3, 1, new Complex(0, -polarInertia * square));
    Complex[] forces = {
      new Complex(square),
      new Complex(square * unbalanceAt),
      new Complex(0, -square),
      new Complex(0, -square * unbalanceAt)
    };
    Complex[] motion =
        new FieldLUDecomposition<>(dynamic)
            .getSolver()
            .solve(new ArrayFieldVector<>(forces))
            .toArray();
    return new Orbit(
        motion[0].add(motion[1].multiply(seenAt)), motion[2].add(motion[3].multiply(seenAt)));
  }

  @Override
  public Prediction predict() {
    List<Double> modes = naturalFrequencies();
    return new Prediction(
        Map.of("natural_frequencies_hz", modes),
        IntStream.range(0, modes.size())
            .mapToObj(
                i ->
                    new Prediction.Row(
                        "Mode " + (i + 1) + ", at rest",
                        Figures.of(modes.get(i), "Hz")
                            + " ("
                            + Figures.of(60 * modes.get(i), "rpm")
                            + ")"))
            .toList(),
        () -> List.of(influenceChart("A"), influenceChart("B")));
  }

  private Chart influenceChart(String weightPlane) {
    List<Double> speeds =
        IntStream.rangeClosed(1, 400)
            .mapToObj(i -> 2 * Speeds.TURN * naturalFrequencies().get(3) * i / 400)
            .toList();
    List<Chart.Series> series = new ArrayList<>();
    for (String plane : planes()) {
      Function<Double, Complex> alongX =
          speed ->
              response(speed, positionOf(weightPlane), positionOf(plane))
                  .x()
                  .multiply(1e3 * weightRadius);
      series.add(
          Chart.Series.of(
              plane,
              0,
              Chart.Stroke.SOLID,
              speeds,
              Speeds::rpm,
              speed -> alongX.apply(speed).norm()));
      series.add(
          Chart.Series.of(
                  plane,
                  1,
                  Chart.Stroke.SOLID,
                  speeds,
                  Speeds::rpm,
                  speed -> (360 - Math.toDegrees(alongX.apply(speed).getArgument())) % 360)
              .brokenAtWraps());
    }
    return new Chart(
        Chart.Kind.BODE,
        "Influence of plane " + weightPlane,
        "Along x, for 1 g at the keyphasor's mark.",
        "Speed (rpm)",
        List.of("1X (um 0-pk)", "Phase lag (deg)"),
        series);
  }
}
