/** A sequence file, checked against its stand before anything moves. */
@NullMarked
package org.spinrig.plan.internal;

import org.jspecify.annotations.NullMarked;
