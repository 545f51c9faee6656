/** The rig file: a stand's devices, channels and limits. */
@NullMarked
package org.spinrig.stand.internal;

import org.jspecify.annotations.NullMarked;
