package org.spinrig.devices.internal;

/**
 * How well a device with a clock of its own was put on the stand's.
 *
 * @param byKeyphasor by the pulses that both saw, and not by when their samples arrived
 * @param uncertainty in seconds
 */
public record Alignment(String device, boolean byKeyphasor, double uncertainty) {}
