/** Chooses the driver for each device of a stand. */
@NullMarked
package org.spinrig.hardware.internal;

import org.jspecify.annotations.NullMarked;
