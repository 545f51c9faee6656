/** Crack growth in a plate under cyclic load, with retardation after overloads. */
@NullMarked
package org.spinrig.fatigue.internal;

import org.jspecify.annotations.NullMarked;
