/** Readers and writers of other makers' formats. docs/formats.md says what each covers. */
@NullMarked
package org.spinrig.formats.internal;

import org.jspecify.annotations.NullMarked;
