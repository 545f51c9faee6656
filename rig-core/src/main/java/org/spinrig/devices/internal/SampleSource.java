package org.spinrig.devices.internal;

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

  @Override
  void close();

  /** Takes a stream as it arrives. */
  interface Receiver {
    /** The array is reused after the call. */
    void volts(float[] interleaved, int scans);

    void lost(int scans);

    void failed(String cause);
  }
}
