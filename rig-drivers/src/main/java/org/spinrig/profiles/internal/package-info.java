/** Modbus devices that are described by a YAML profile. */
@NullMarked
package org.spinrig.profiles.internal;

import org.jspecify.annotations.NullMarked;
