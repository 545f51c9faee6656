package org.spinrig.capture.internal;

/** Takes scans in order, in the channels' units. Lost scans come as NaN, so time never slips. */
@FunctionalInterface
public interface SampleSink {
  /** The array may be longer than the scans, and is reused after the call. */
  void accept(float[] interleaved, int scans);

  default SampleSink andThen(SampleSink next) {
    return (interleaved, scans) -> {
      accept(interleaved, scans);
      next.accept(interleaved, scans);
    };
  }

  /**
   * If not, a source may save itself the reading, and pass on a block of that length with anything
   * in it.
   */
  default boolean wants(long firstScan, int scans) {
    return true;
  }
}
