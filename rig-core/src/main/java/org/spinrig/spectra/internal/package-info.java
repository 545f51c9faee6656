/** Short stretches of samples, and their spectra. */
@NullMarked
package org.spinrig.spectra.internal;

import org.jspecify.annotations.NullMarked;
