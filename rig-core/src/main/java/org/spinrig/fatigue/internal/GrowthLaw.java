package org.spinrig.fatigue.internal;

/**
 * Paris's law, with retardation. docs/fatigue-model.md has the equations.
 *
 * @param parisC in metres a cycle, for ΔK in MPa√m
 * @param zoneShare the plastic zone over Irwin's size in plane stress
 * @param wheeler the exponent is {@code shapeConstant} throughout, and does not rise and fall
 */
public record GrowthLaw(
    Plate plate,
    double parisC,
    double parisM,
    double zoneShare,
    boolean wheeler,
    double shapeConstant,
    double slowestFraction) {

  public double zone(double load, double crack) {
    return zoneShare * plate.irwinZone(load, crack);
  }

  /** ΔK in MPa√m. A crack is closed under compression. */
  public double range(LoadHistory.Block block, double crack) {
    return plate.intensity(block.peak() - Math.max(0, block.valley()), crack) / 1e6;
  }

  public GrowthLaw asWheeler() {
    return new GrowthLaw(plate, parisC, parisM, zoneShare, true, shapeConstant, slowestFraction);
  }

  public Growth under(LoadHistory history) {
    return new Growth(this, history);
  }
}
