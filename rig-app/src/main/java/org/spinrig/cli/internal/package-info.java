/** The {@code rig} command. */
@NullMarked
package org.spinrig.cli.internal;

import org.jspecify.annotations.NullMarked;
