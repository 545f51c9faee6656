package org.spinrig.balancing.internal;

import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * A solved job. Uncertainties cover about 95 % of cases.
 *
 * @param influence as measured or given, with its uncertainty
 * @param weakestTrial the least effect of a trial weight, in multiples of the readings' scatter
 */
public record Solution(
    Job job,
    Estimate estimate,
    List<Correction> corrections,
    Optional<Influence> influence,
    Optional<UnbalanceKind> kind,
    Optional<Tolerance> tolerance,
    double weakestTrial,
    List<String> warnings,
    List<String> advice) {
  /**
   * One plane's weight. Its vector is NaN where only the direction is known.
   *
   * @param uncertainty the radius, in grams, of a circle about the vector's tip
   * @param withTrialsOn what to add instead, if the trial weights stay
   * @param combined one weight in place of this one and all that are fitted, if any are
   */
  public record Correction(
      CorrectionPlane plane,
      Complex vector,
      double degrees,
      double uncertainty,
      double angleUncertainty,
      Optional<Complex> withTrialsOn,
      Optional<Complex> combined) {}

  /** The share of the first run's r.m.s. 1X that the last correction was measured to remove. */
  public double reduction() {
    return job.verification()
        .map(last -> 1 - level(last) / level(job.runs().get(0)))
        .orElse(Double.NaN);
  }

  public double reductionUncertainty() {
    Scatter scatter = new Scatter(job, estimate.misfit());
    return job.verification()
        .map(
            last ->
                2
                    * Phasors.rms(
                        job.weighted(
                            Phasors.each(
                                job.points().size(),
                                i ->
                                    new Complex(
                                        Math.hypot(
                                            scatter.of(last, i),
                                            Double.isNaN(job.slowRoll().get(i).scatter())
                                                ? 0
                                                : job.slowRoll().get(i).scatter())))))
                    / level(job.runs().get(0)))
        .orElse(Double.NaN);
  }

  private double level(Run run) {
    return Phasors.rms(job.weighted(job.net(run)));
  }
}
