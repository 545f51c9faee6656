package org.spinrig.recording.internal;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * The first two file properties of every segment: a CRC-32C of all its other bytes, and the number
 * of its first scan. They stand at fixed places, so that a reader can find its way again after
 * damage.
 */
final class SegmentSeal {
  private static final String CHECKSUM = "segment_crc32c";
  private static final String FIRST_SCAN = "segment_first_scan";

  /**
   * The count of objects, the path "/", its raw-data index and its count of properties come first.
   */
  private static final int CHECKSUM_AT = Tdms.LEAD_IN + 17 + 8 + CHECKSUM.length();

  private static final int FIRST_SCAN_AT = CHECKSUM_AT + 4 + 8 + FIRST_SCAN.length();
  static final int END = FIRST_SCAN_AT + 8;

  private SegmentSeal() {}

  static void putProperties(ByteBuffer segment, long firstScan) {
    Tdms.putText(segment, CHECKSUM).putInt(Tdms.UINT32).putInt(0);
    Tdms.putText(segment, FIRST_SCAN).putInt(Tdms.UINT64).putLong(firstScan);
  }

  static void seal(ByteBuffer segment) {
    segment.putInt(CHECKSUM_AT, checksum(segment));
  }

  static boolean isIntact(ByteBuffer segment) {
    return segment.getInt(CHECKSUM_AT) == checksum(segment);
  }

  static long firstScan(ByteBuffer segment) {
    return segment.getLong(FIRST_SCAN_AT);
  }

  private static int checksum(ByteBuffer segment) {
    CRC32C crc = new CRC32C();
    crc.update(segment.slice(0, CHECKSUM_AT));
    crc.update(segment.slice(CHECKSUM_AT + 4, segment.limit() - CHECKSUM_AT - 4));
    return (int) crc.getValue();
  }
}
