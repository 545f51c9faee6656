/** Measurements against limits, each with its uncertainty. */
@NullMarked
package org.spinrig.checks.internal;

import org.jspecify.annotations.NullMarked;
