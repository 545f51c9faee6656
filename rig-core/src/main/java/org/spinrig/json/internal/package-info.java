/** Reading and writing JSON. */
@NullMarked
package org.spinrig.json.internal;

import org.jspecify.annotations.NullMarked;
