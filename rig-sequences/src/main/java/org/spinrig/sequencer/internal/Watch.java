package org.spinrig.sequencer.internal;

import org.spinrig.capture.internal.SampleSink;

/** What reads one kind of stand's samples during a run, and what then carries out its steps. */
interface Watch {
  /** Trips on the limits. */
  SampleSink guards();

  /** Runs on the same thread, and goes on if the guards fail. */
  default SampleSink fallback() {
    return (samples, scans) -> {};
  }

  /** Follows the stand for the steps, on a thread of its own. */
  default SampleSink tracker() {
    return (samples, scans) -> {};
  }

  /** What it passes on to the recording. */
  SampleSink recorder();

  /** Once the stream has ended. */
  default void flush() {}

  StandControl control(Station station);
}
