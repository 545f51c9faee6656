/** Plots as plain data, which a report draws. */
@NullMarked
package org.spinrig.plots.internal;

import org.jspecify.annotations.NullMarked;
