/** Looks a stand over before a run, and moves nothing. */
@NullMarked
package org.spinrig.doctor.internal;

import org.jspecify.annotations.NullMarked;
