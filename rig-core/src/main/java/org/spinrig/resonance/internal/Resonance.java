package org.spinrig.resonance.internal;

/**
 * A fitted mode. Uncertainties are expanded, for about 95 % coverage.
 *
 * @param peakSpeed where the amplitude is largest, in rad/s; damping moves it off the mode
 * @param clarity the mode's size over the fit's scatter
 */
public record Resonance(
    String channel,
    double hertz,
    double hertzUncertainty,
    double dampingRatio,
    double dampingUncertainty,
    double peakSpeed,
    double peakAmplitude,
    double clarity) {}
