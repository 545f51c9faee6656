package org.spinrig.devices.internal;

import java.util.List;
import org.spinrig.stand.internal.Layout;

/** An acquisition device. Every call but {@code close} may throw {@link DeviceException}. */
public interface SampleSource extends AutoCloseable {
  /** The device's name and address. */
  String label();

  /** The scan rate that the rig file asks for. */
  double nominalRate();

  /** Connects and configures, and gives the layout that the device really uses. */
  Layout connect();

  /** Starts streaming volts, from a thread of the source's own. */
  void start(Receiver receiver);

  /** How many scans it must take in beyond those that it has passed on. */
  default long scansAhead() {
    return 0;
  }

  /** One for each device whose samples it moves onto the stand's clock. */
  default List<Alignment> alignments() {
    return List.of();
  }

  /** A converter never gives NaN, so one means that something upstream has broken. */
  static void requireNumbers(float[] samples, int count, Receiver receiver) {
    for (int i = 0; i < count; i++) {
      if (!Float.isFinite(samples[i])) {
        receiver.failed("a sample is not a number");
        return;
      }
    }
  }

  @Override
  void close();

  /** Takes a stream as it arrives. */
  interface Receiver {
    /** The array is reused after the call. */
    void volts(float[] interleaved, int scans);

    /** The same, where NaN stands for a sample that the sensor could not take. */
    default void withGaps(float[] interleaved, int scans) {
      volts(interleaved, scans);
    }

    void lost(int scans);

    void failed(String cause);
  }
}
