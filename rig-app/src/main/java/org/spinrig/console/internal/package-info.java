/** The operator's page and its routes. */
@NullMarked
package org.spinrig.console.internal;

import org.jspecify.annotations.NullMarked;
