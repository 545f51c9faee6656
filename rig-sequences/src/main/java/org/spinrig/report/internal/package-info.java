/** The self-contained report page, and the other files of a result. */
@NullMarked
package org.spinrig.report.internal;

import org.jspecify.annotations.NullMarked;
