package org.spinrig.sequencer.internal;

import com.fasterxml.jackson.databind.JsonNode;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.orders.internal.TurnSum;
import org.spinrig.stand.internal.Layout;

/** Follows a run for display. It is called from the run's own threads, so it must never wait. */
public interface Onlooker {
  Onlooker NONE = new Onlooker() {};

  /** Asked once, before the samples start. */
  default SampleSink samples(Layout layout) {
    return (interleaved, scans) -> {};
  }

  /** The sum is used again after the call. */
  default void turns(TurnSum turns) {}

  /** A line of the journal. */
  default void event(JsonNode event) {}
}
