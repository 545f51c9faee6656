/** Files from any acquisition system, as channels that can be read in a stream. */
@NullMarked
package org.spinrig.datafiles.internal;

import org.jspecify.annotations.NullMarked;
