/** A simulated speckle interferometer. */
@NullMarked
package org.spinrig.speckle.internal;

import org.jspecify.annotations.NullMarked;
