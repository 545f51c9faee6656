/** Makes the channels of a foreign file into waveforms that can be order tracked. */
@NullMarked
package org.spinrig.imported.internal;

import org.jspecify.annotations.NullMarked;
