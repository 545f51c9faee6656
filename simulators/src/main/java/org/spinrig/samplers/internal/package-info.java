/** Simulated acquisition devices that stream without Modbus. */
@NullMarked
package org.spinrig.samplers.internal;

import org.jspecify.annotations.NullMarked;
