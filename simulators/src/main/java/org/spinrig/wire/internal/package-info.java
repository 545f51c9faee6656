/** Simulated devices, written from their manuals and not from the drivers' profiles. */
@NullMarked
package org.spinrig.wire.internal;

import org.jspecify.annotations.NullMarked;
