/** Puts the samples of devices with separate clocks on one. */
@NullMarked
package org.spinrig.clocks.internal;

import org.jspecify.annotations.NullMarked;
