/** Damping from a rotor's random response, and the whirl threshold that it points to. */
@NullMarked
package org.spinrig.stability.internal;

import org.jspecify.annotations.NullMarked;
