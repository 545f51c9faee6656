/** A PLC over OPC UA: setpoints, slow channels and interlocks. */
@NullMarked
package org.spinrig.opcua.internal;

import org.jspecify.annotations.NullMarked;
