/** The compressible Reynolds equation of a thin gas film. */
@NullMarked
package org.spinrig.film.internal;

import org.jspecify.annotations.NullMarked;
