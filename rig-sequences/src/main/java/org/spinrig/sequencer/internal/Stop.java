package org.spinrig.sequencer.internal;

/**
 * How a stop went. {@code undriven} means that the drive read back as off, even if that was not
 * seen to take effect.
 */
record Stop(boolean confirmed, boolean undriven, boolean atRest, String how) {}
