/**
 * Steps of your own, for stands with a rotor. This package is API: later releases keep it working.
 */
@NullMarked
package org.spinrig.custom;

import org.jspecify.annotations.NullMarked;
