/** Sub-synchronous whirl: seeing it, and finding the speed at which it set in. */
@NullMarked
package org.spinrig.whirl.internal;

import org.jspecify.annotations.NullMarked;
