/** A simulated PLC: a small program behind an OPC UA server. */
@NullMarked
package org.spinrig.plc.internal;

import org.jspecify.annotations.NullMarked;
