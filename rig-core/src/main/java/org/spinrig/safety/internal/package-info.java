/** What stands between a sequence and the drive: limits, trips and the stop. */
@NullMarked
package org.spinrig.safety.internal;

import org.jspecify.annotations.NullMarked;
