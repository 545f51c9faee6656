/** Waveforms and 1X vectors in CSV files. */
@NullMarked
package org.spinrig.csv.internal;

import org.jspecify.annotations.NullMarked;
