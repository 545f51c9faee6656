package org.spinrig.espi.internal;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.spinrig.fatigue.internal.Plate;

/**
 * The stretch ahead of the tip where the strain is over the yield strain, in metres.
 *
 * @param size NaN where it could not be measured; {@code doubt} then says why
 * @param profile the strain on the crack's line, at each of {@code distances}
 */
public record PlasticZone(
    double size, double uncertainty, String doubt, double[] distances, double[] profile) {
  private static final double FIT_REACH = 0.35;

  public static PlasticZone of(StrainMap map, double yieldStrain) {
    CrackView view = map.view();
    int row = (int) Math.floor(view.tipY());
    double part = view.tipY() - row;
    IntToDoubleFunction onLine =
        x ->
            part < 1e-6
                ? map.strain().at(x, row)
                : (1 - part) * map.strain().at(x, row) + part * map.strain().at(x, row + 1);
    int[] columns =
        IntStream.range((int) view.tipX() + 1, map.strain().width())
            .filter(x -> !Double.isNaN(onLine.applyAsDouble(x)))
            .toArray();
    double[] distances = IntStream.of(columns).mapToDouble(view::ahead).toArray();
    double[] profile = IntStream.of(columns).mapToDouble(onLine).toArray();
    int inside = bestSplit(profile, yieldStrain);
    double patch = (2 * map.window() + 1) * view.pitchX();
    String doubt =
        columns.length == 0
            ? "there is no strain on the crack's line ahead of the tip"
            : inside == 0 && distances[0] > 2 * patch
                ? "the fringes are too dense to unwrap within "
                    + Plate.millimetres(distances[0])
                    + " of the tip, and beyond that nothing has yielded; take smaller load"
                    + " increments"
                : inside == 0
                    ? "the strain is under the yield strain from "
                        + Plate.millimetres(distances[0])
                        + " on, so any zone is smaller than that"
                    : inside == columns.length
                        ? "the strain is over the yield strain as far as the map goes, "
                            + Plate.millimetres(distances[inside - 1])
                            + " from the tip"
                        : distances[inside] - distances[inside - 1] > patch
                            ? "the strain is missing where the zone ends"
                            : "";
    if (!doubt.isEmpty()) {
      return new PlasticZone(Double.NaN, Double.NaN, doubt, distances, profile);
    }
    // A power law through the readings nearby takes the noise off the crossing.
    double crossing = (distances[inside - 1] + distances[inside]) / 2;
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, columns.length)
        .filter(
            i ->
                profile[i] > 0
                    && (Math.abs(Math.log(distances[i] / crossing)) < FIT_REACH
                        || i == inside
                        || i == inside - 1))
        .forEach(i -> line.addData(Math.log(distances[i]), Math.log(profile[i] / yieldStrain)));
    double fitted = Math.exp(-line.getIntercept() / line.getSlope());
    boolean sound = line.getSlope() < 0 && Math.abs(Math.log(fitted / crossing)) < 2 * FIT_REACH;
    double noise =
        line.getN() > 2
            ? Math.sqrt(line.getMeanSquareError() * (2 * map.window() + 1) / (double) line.getN())
                / -line.getSlope()
            : 0;
    return sound
        ? new PlasticZone(
            fitted, Math.hypot(2 * noise * fitted, view.pitchX()), "", distances, profile)
        : new PlasticZone(crossing, Math.max(patch, FIT_REACH * crossing), "", distances, profile);
  }

  /** How many readings from the tip on count as yielded, with the fewest on the wrong side. */
  private static int bestSplit(double[] profile, double yieldStrain) {
    int best = 0;
    int score = 0;
    int bestScore = 0;
    for (int i = 0; i < profile.length; i++) {
      score += profile[i] > yieldStrain ? 1 : -1;
      if (score > bestScore) {
        bestScore = score;
        best = i + 1;
      }
    }
    return best;
  }
}
