package org.spinrig.film.internal;

import java.util.stream.IntStream;

/**
 * Nodes over half a film's width, from its middle to its side, in units of the journal's radius.
 *
 * @param closed true if the film goes right round, so that the last angle is the first again
 */
public record FilmGrid(double[] angles, double[] widths, boolean closed) {
  /** A pad from angle 0, refined towards its trailing edge and its side. */
  public static FilmGrid pad(double arc, double halfWidth, int along, int across) {
    return new FilmGrid(crowdedAtEnd(arc, along, 2.5), crowdedAtEnd(halfWidth, across, 2), false);
  }

  public static FilmGrid ring(double halfWidth, int along, int across) {
    return new FilmGrid(
        crowdedAtEnd(2 * Math.PI, along, 1), crowdedAtEnd(halfWidth, across, 2), true);
  }

  private static double[] crowdedAtEnd(double length, int cells, double power) {
    return IntStream.rangeClosed(0, cells)
        .mapToDouble(i -> length * (1 - Math.pow(1 - (double) i / cells, power)))
        .toArray();
  }

  int along() {
    return angles.length - 1;
  }

  int across() {
    return widths.length - 1;
  }

  int unknowns() {
    return (closed ? along() : along() - 1) * across();
  }

  int bandReach() {
    return (closed ? 2 : 1) * across();
  }

  /**
   * A node's place among the unknowns, or -1 on an edge. A ring is folded to keep the band narrow.
   */
  int unknown(int i, int j) {
    if (j == across() || (!closed && (i == 0 || i == along()))) {
      return -1;
    }
    int round = i % along();
    int row = !closed ? i - 1 : 2 * round < along() ? 2 * round : 2 * (along() - round) - 1;
    return row * across() + j;
  }

  double cellLength(int i) {
    return closed ? angles[1] : (angles[i + 1] - angles[i - 1]) / 2;
  }

  double cellWidth(int j) {
    return (widths[j + 1] - widths[Math.max(0, j - 1)]) / 2;
  }
}
