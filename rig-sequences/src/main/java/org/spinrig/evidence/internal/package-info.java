/** What a stored run or a file shows: the figures that checks and reports draw on. */
@NullMarked
package org.spinrig.evidence.internal;

import org.jspecify.annotations.NullMarked;
