package org.spinrig.balancing.internal;

import java.util.List;

/** What an operator is asked to take off a rotor, and to put on it, between two runs. */
public record Fitting(Run.Role next, List<Weight> off, List<Weight> on) {}
