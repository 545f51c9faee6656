/** The ring that carries samples from a source to those who need them. */
@NullMarked
package org.spinrig.capture.internal;

import org.jspecify.annotations.NullMarked;
