package org.spinrig.recording.internal;

/** The constants of NI's TDMS 2.0 format that a recording uses. */
final class Tdms {
  static final int TAG = 0x6D534454;
  static final int VERSION = 4713;
  static final int LEAD_IN = 28;
  static final int HAS_METADATA = 1 << 1;
  static final int NEW_OBJECT_LIST = 1 << 2;
  static final int HAS_RAW_DATA = 1 << 3;
  static final int INTERLEAVED = 1 << 5;
  static final int NO_RAW_DATA = -1;
  static final int INT32 = 3;
  static final int FLOAT32 = 9;
  static final int FLOAT64 = 10;
  static final int STRING = 0x20;

  private Tdms() {}
}
