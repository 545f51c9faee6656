package org.spinrig.microepsilon.internal;

/**
 * Turns an optoNCDT 1420's bytes into shares of the measuring range. There is no checksum, but each
 * byte says which third of a value it is, so a broken value becomes a gap.
 */
final class OptoDecoder {
  private static final int HIGHEST_VALID = 65520;
  private static final int HIGH_OF_FURTHER_VALUE = 3;

  private int value;
  private int due;
  private boolean inStep;

  /** Gives the number of shares, which is at most that of the bytes. */
  int decode(byte[] bytes, int count, float[] shares) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      int part = bytes[i] >> 6 & 3;
      int bits = bytes[i] & 0x3F;
      if (part == 0 && due != 0 && inStep) {
        shares[found++] = Float.NaN;
      }
      if (part < 2) {
        value = part == 0 ? bits : value | bits << 6;
        due = part == 0 ? 1 : due == 1 ? 2 : -1;
      } else {
        inStep |= due == 2;
        if (inStep && (part != HIGH_OF_FURTHER_VALUE || due != 2)) {
          shares[found++] = due == 2 ? share(value | bits << 12) : Float.NaN;
        }
        due = 0;
      }
    }
    return found;
  }

  /** Higher values say: no peak, too near, too far, laser off and the like. */
  private static float share(int value) {
    return value > HIGHEST_VALID ? Float.NaN : (float) ((102.0 * value / HIGHEST_VALID - 1) / 100);
  }
}
