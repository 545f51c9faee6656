/** What a run stores, and the files of samples and vectors that can be analysed. */
@NullMarked
package org.spinrig.recording.internal;

import org.jspecify.annotations.NullMarked;
