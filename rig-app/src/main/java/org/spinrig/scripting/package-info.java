/** Runs tests from Java. This package is API: later releases keep it working. */
@NullMarked
package org.spinrig.scripting;

import org.jspecify.annotations.NullMarked;
