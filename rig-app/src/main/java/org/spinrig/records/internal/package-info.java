/** The index of runs in SQLite or PostgreSQL, and QA's figures from it. */
@NullMarked
package org.spinrig.records.internal;

import org.jspecify.annotations.NullMarked;
