/** An air turbine and its valves, as a drive. */
@NullMarked
package org.spinrig.turbine.internal;

import org.jspecify.annotations.NullMarked;
