package org.spinrig.balancing.internal;

import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * What one method makes of one set of readings. Weights are by plane, in grams at its radius, and
 * NaN where the method cannot tell.
 *
 * @param corrections to add, with the trial weights off and earlier corrections on
 * @param found the unbalance in the first run, whatever the limits on weights
 * @param remaining the same in the last corrected run, or else in the first
 * @param residual by point, predicted after the corrections
 * @param misfit by point, the r.m.s. by which spare runs disagree with the fit; zero without any
 */
public record Estimate(
    Complex[] corrections,
    Complex[] found,
    Complex[] remaining,
    Complex[] residual,
    Optional<Influence> influence,
    double[] misfit) {}
