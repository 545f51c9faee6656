/** Who may view and who may command, and where the servers listen. */
@NullMarked
package org.spinrig.access.internal;

import org.jspecify.annotations.NullMarked;
