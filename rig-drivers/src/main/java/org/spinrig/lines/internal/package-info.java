/** Byte streams to devices: serial ports and sockets. */
@NullMarked
package org.spinrig.lines.internal;

import org.jspecify.annotations.NullMarked;
