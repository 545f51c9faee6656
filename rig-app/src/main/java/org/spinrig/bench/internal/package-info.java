/** One stand's runs, one at a time, as the command line, the console and OPC UA share them. */
@NullMarked
package org.spinrig.bench.internal;

import org.jspecify.annotations.NullMarked;
