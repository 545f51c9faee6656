package org.spinrig.devices.internal;

/** A device that streams samples. */
public interface Instrument extends SampleSource, Part {}
