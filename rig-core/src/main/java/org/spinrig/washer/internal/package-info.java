/** A washer basket on four sprung rods, with a liquid balancer. */
@NullMarked
package org.spinrig.washer.internal;

import org.jspecify.annotations.NullMarked;
