/** Balancing jobs from files and run folders, and the step that guides one on the stand. */
@NullMarked
package org.spinrig.balance.internal;

import org.jspecify.annotations.NullMarked;
