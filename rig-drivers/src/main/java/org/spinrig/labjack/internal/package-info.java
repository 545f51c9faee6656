/** The LabJack T7's stream mode. */
@NullMarked
package org.spinrig.labjack.internal;

import org.jspecify.annotations.NullMarked;
