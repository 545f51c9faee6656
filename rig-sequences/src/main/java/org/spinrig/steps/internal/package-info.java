/** The words of the sequence language. */
@NullMarked
package org.spinrig.steps.internal;

import org.jspecify.annotations.NullMarked;
