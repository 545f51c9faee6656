/** Files that users write: reading them, and saying what is wrong and where. */
@NullMarked
package org.spinrig.input.internal;

import org.jspecify.annotations.NullMarked;
