/** From speckle interferograms to displacement, strain and the plastic zone at a crack's tip. */
@NullMarked
package org.spinrig.espi.internal;

import org.jspecify.annotations.NullMarked;
