/** From pulses and waveforms to speed and 1X, 2X and 3X vectors, in one pass. */
@NullMarked
package org.spinrig.orders.internal;

import org.jspecify.annotations.NullMarked;
