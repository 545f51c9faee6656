package org.spinrig.capture.internal;

import org.spinrig.stand.internal.Layout;

/** Stored samples that can be played any number of times. */
public interface Waveforms {
  Layout layout();

  void replay(SampleSink sink);
}
