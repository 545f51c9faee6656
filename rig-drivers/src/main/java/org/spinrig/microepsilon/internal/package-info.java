/** Micro-Epsilon's digital gap sensors. */
@NullMarked
package org.spinrig.microepsilon.internal;

import org.jspecify.annotations.NullMarked;
