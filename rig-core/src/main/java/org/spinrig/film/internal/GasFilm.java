package org.spinrig.film.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Solves ∂φ(PH³∂φP) + ∂ζ(PH³∂ζP) = Λ∂φ(PH) + 2Λ∂τ(PH), with P = 1 on the edges, by finite volumes
 * and Newton's method. Forces are in units of ambient pressure times width times diameter.
 */
public final class GasFilm {
  private static final int MOST_ITERATIONS = 60;

  private final FilmGrid grid;
  private final DoubleUnaryOperator gap;
  private final double bearingNumber;

  /** P − 1 at each unknown. */
  private final double[] excess;

  private GasFilm(FilmGrid grid, DoubleUnaryOperator gap, double bearingNumber) {
    this.grid = grid;
    this.gap = gap;
    this.bearingNumber = bearingNumber;
    excess = new double[grid.unknowns()];
  }

  /** The steady film for a gap H(φ), or empty if Newton's method does not converge. */
  public static Optional<GasFilm> solve(
      FilmGrid grid, DoubleUnaryOperator gap, double bearingNumber) {
    GasFilm film = new GasFilm(grid, gap, bearingNumber);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      // Newton's error is the square of its last step.
      if (film.improve() < 1e-4) {
        return Optional.of(film);
      }
    }
    return Optional.empty();
  }

  /** Over ambient, at each of the grid's angles, on the line {@code j} nodes from the middle. */
  public double[] pressures(int j) {
    return IntStream.rangeClosed(0, grid.along())
        .mapToDouble(i -> pressure(grid.unknown(i, j)))
        .toArray();
  }

  /** The force of P − 1, with each angle weighted, as by a cosine. */
  public double force(DoubleUnaryOperator weight) {
    return integral(excess, weight);
  }

  /** −δF/δH for each weight, when the whole gap moves at this multiple of the running frequency. */
  public List<Complex> impedances(double frequencyRatio, List<DoubleUnaryOperator> weights) {
    Linearised system = linearise();
    double[] imaginary = new double[excess.length];
    forEachCell(
        (i, j, node) -> {
          double squeeze =
              2 * bearingNumber * frequencyRatio * grid.cellLength(i) * grid.cellWidth(j);
          system.byPressure.add(node, node, 0, squeeze * gap.applyAsDouble(grid.angles()[i]));
          imaginary[node] = squeeze * pressure(node);
        });
    system.byPressure.solve(system.byGap, imaginary);
    return weights.stream()
        .map(weight -> new Complex(integral(system.byGap, weight), integral(imaginary, weight)))
        .toList();
  }

  /**
   * One Newton step, shortened so that no pressure turns negative. Gives the largest relative
   * change.
   */
  private double improve() {
    Linearised system = linearise();
    system.byPressure.solve(system.outflow);
    double largest = 0;
    for (int node = 0; node < excess.length; node++) {
      double change = system.outflow[node] / pressure(node);
      largest = Math.max(largest, Math.abs(change));
      excess[node] -= pressure(node) * Math.max(-2, Math.min(0.5, change));
    }
    return largest;
  }

  /** Each cell's net outflow, and how it changes with the pressures and with the whole gap. */
  private record Linearised(double[] outflow, BandMatrix byPressure, double[] byGap) {}

  private Linearised linearise() {
    Linearised system =
        new Linearised(
            new double[excess.length],
            new BandMatrix(excess.length, grid.bandReach()),
            new double[excess.length]);
    double[] angles = grid.angles();
    for (int i = 0; i < grid.along(); i++) {
      double between = gap.applyAsDouble((angles[i] + angles[i + 1]) / 2);
      double here = gap.applyAsDouble(angles[i]);
      for (int j = 0; j < grid.across(); j++) {
        int node = grid.unknown(i, j);
        addFace(
            system,
            node,
            grid.unknown(i + 1, j),
            between,
            grid.cellWidth(j) / (angles[i + 1] - angles[i]),
            bearingNumber * grid.cellWidth(j));
        if (node >= 0) {
          addFace(
              system,
              node,
              grid.unknown(i, j + 1),
              here,
              grid.cellLength(i) / (grid.widths()[j + 1] - grid.widths()[j]),
              0);
        }
      }
    }
    return system;
  }

  /** The flow from one node to the next: what the journal drags, less what pressure drives back. */
  private void addFace(
      Linearised system, int from, int to, double height, double openness, double drag) {
    double a = pressure(from);
    double b = pressure(to);
    double dragged = drag * height / 2;
    double conductance = openness * height * height * height;
    double carried = dragged * (a + b);
    double driven = conductance * (b * b - a * a) / 2;
    for (int side = 0; side < 2; side++) {
      int node = side == 0 ? from : to;
      double sign = side == 0 ? 1 : -1;
      if (node >= 0) {
        system.outflow[node] += sign * (carried - driven);
        system.byGap[node] += sign * (carried - 3 * driven) / height;
        if (from >= 0) {
          system.byPressure.add(node, from, sign * (dragged + conductance * a), 0);
        }
        if (to >= 0) {
          system.byPressure.add(node, to, sign * (dragged - conductance * b), 0);
        }
      }
    }
  }

  private double pressure(int node) {
    return node < 0 ? 1 : 1 + excess[node];
  }

  private double integral(double[] field, DoubleUnaryOperator weight) {
    double[] sum = {0};
    forEachCell(
        (i, j, node) ->
            sum[0] +=
                field[node]
                    * weight.applyAsDouble(grid.angles()[i])
                    * grid.cellLength(i)
                    * grid.cellWidth(j));
    return sum[0] / (2 * grid.widths()[grid.across()]);
  }

  private interface CellAction {
    void on(int i, int j, int node);
  }

  private void forEachCell(CellAction action) {
    for (int i = grid.closed() ? 0 : 1; i < grid.along(); i++) {
      for (int j = 0; j < grid.across(); j++) {
        action.on(i, j, grid.unknown(i, j));
      }
    }
  }
}
