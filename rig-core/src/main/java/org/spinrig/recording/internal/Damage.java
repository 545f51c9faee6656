package org.spinrig.recording.internal;

/**
 * Bytes of a recording that cannot be trusted, and the scans that they stood for.
 *
 * @param isTail nothing sound follows, as after a crash; how many scans are missing is then unknown
 */
public record Damage(long fromByte, long toByte, long firstScan, long scans, boolean isTail) {}
