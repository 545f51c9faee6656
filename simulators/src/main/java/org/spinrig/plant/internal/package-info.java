/** Simulated machines, and the imperfect sensors that look at them. */
@NullMarked
package org.spinrig.plant.internal;

import org.jspecify.annotations.NullMarked;
