/**
 * A plain TCP stream of samples, for bridging any acquisition device. docs/raw-stream.md defines
 * it.
 */
@NullMarked
package org.spinrig.rawstream.internal;

import org.jspecify.annotations.NullMarked;
