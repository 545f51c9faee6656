/** The stand as an OPC UA server, for SCADA and MES. */
@NullMarked
package org.spinrig.scada.internal;

import org.jspecify.annotations.NullMarked;
