package org.spinrig.fatigue.internal;

/** A crack's length in metres after so many cycles. */
public record CrackPoint(double cycles, double crack) {}
