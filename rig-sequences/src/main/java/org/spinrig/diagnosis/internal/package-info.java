/** Identifies a model's parameters from what a run or a file measured. */
@NullMarked
package org.spinrig.diagnosis.internal;

import org.jspecify.annotations.NullMarked;
