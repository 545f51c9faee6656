/** What a run in progress looks like: its latest samples, response and events. */
@NullMarked
package org.spinrig.live.internal;

import org.jspecify.annotations.NullMarked;
