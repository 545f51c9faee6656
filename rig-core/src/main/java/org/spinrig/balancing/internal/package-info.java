/**
 * From a rotor's 1X readings to the weights that correct it. docs/balancing.md gives the equations.
 */
@NullMarked
package org.spinrig.balancing.internal;

import org.jspecify.annotations.NullMarked;
