/** Least squares, and what a fit of a model's parameters reports. */
@NullMarked
package org.spinrig.fitting.internal;

import org.jspecify.annotations.NullMarked;
