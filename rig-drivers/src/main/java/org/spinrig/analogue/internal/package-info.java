/** Drives and pressure regulators that are commanded by a voltage or a current. */
@NullMarked
package org.spinrig.analogue.internal;

import org.jspecify.annotations.NullMarked;
