package org.spinrig.devices.internal;

/** Lets a simulated stand run faster than real time, but never ahead of its controller. */
public interface Pacer {
  /** A real stand keeps its own time. */
  Pacer NONE =
      new Pacer() {
        @Override
        public void allow(long scans) {}

        @Override
        public void realTime(boolean on) {}
      };

  /** The controller has done all it will do until this many scans have arrived. */
  void allow(long scans);

  /** While on, time passes as on a real stand, whatever was allowed. */
  void realTime(boolean on);
}
