package org.spinrig.plant.internal;

import org.spinrig.wire.internal.Vfd;

/** A drive, and the speed that each unit of its output stands for. */
public record Motor(Vfd drive, double speedPerOutput) {}
