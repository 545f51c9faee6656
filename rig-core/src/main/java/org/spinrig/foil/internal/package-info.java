/** A rigid rotor on two multi-leaf foil bearings. */
@NullMarked
package org.spinrig.foil.internal;

import org.jspecify.annotations.NullMarked;
