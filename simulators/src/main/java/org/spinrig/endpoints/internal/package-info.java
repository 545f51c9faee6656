/** Where a simulated device listens: a loopback socket, or a pseudo-terminal. */
@NullMarked
package org.spinrig.endpoints.internal;

import org.jspecify.annotations.NullMarked;
