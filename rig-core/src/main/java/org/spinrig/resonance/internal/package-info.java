/** Natural frequency and damping from the 1X response against speed. */
@NullMarked
package org.spinrig.resonance.internal;

import org.jspecify.annotations.NullMarked;
