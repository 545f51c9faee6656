/** Modbus TCP, and devices that a profile describes. */
@NullMarked
package org.spinrig.modbus.internal;

import org.jspecify.annotations.NullMarked;
