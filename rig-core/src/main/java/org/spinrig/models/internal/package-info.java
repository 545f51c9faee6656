/** What the checks and the simulator ask of a physical model. */
@NullMarked
package org.spinrig.models.internal;

import org.jspecify.annotations.NullMarked;
