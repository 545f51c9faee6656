/** A run's verdict, as JSON, JUnit XML and text. */
@NullMarked
package org.spinrig.results.internal;

import org.jspecify.annotations.NullMarked;
