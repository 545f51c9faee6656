/** A whole simulated stand: devices, plant, faults and the passing of time. */
@NullMarked
package org.spinrig.simulation.internal;

import org.jspecify.annotations.NullMarked;
