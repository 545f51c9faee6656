/** The ports that drivers fill. */
@NullMarked
package org.spinrig.devices.internal;

import org.jspecify.annotations.NullMarked;
