/** Quantities as users write them, and numbers as users read them. */
@NullMarked
package org.spinrig.units.internal;

import org.jspecify.annotations.NullMarked;
