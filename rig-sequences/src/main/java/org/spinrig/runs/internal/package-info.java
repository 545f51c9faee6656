/** A run's folder and its journal: written as it goes, and read to judge it. */
@NullMarked
package org.spinrig.runs.internal;

import org.jspecify.annotations.NullMarked;
