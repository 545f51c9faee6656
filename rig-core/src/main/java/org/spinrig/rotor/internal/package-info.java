/** A rigid rotor on two flexible bearings, with two planes for weights. */
@NullMarked
package org.spinrig.rotor.internal;

import org.jspecify.annotations.NullMarked;
