/** Runs a plan on a stand, and ends every run with a confirmed stop. */
@NullMarked
package org.spinrig.sequencer.internal;

import org.jspecify.annotations.NullMarked;
