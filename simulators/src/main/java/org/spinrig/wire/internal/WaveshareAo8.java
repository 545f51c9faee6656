package org.spinrig.wire.internal;

import java.util.stream.IntStream;

/** A Waveshare analogue output module. It has no watchdog, and holds its outputs. */
public final class WaveshareAo8 implements Registers {
  private static final int SERIAL_FORMAT = 0x2000;
  private static final int UNIT = 0x4000;
  private static final int VERSION = 0x8000;

  private final int[] counts = new int[8];
  private int unit;
  private int serialFormat = 1;
  private boolean reconfigured;

  public WaveshareAo8(int unit) {
    this.unit = unit;
  }

  /** In millivolts or microamperes. Outputs count from 0. */
  public synchronized int counts(int output) {
    return counts[output];
  }

  /**
   * After a write to its serial format, which is where a Delta has its run word, it is out of
   * reach.
   */
  @Override
  public synchronized boolean hears(int addressed) {
    return addressed == unit && !reconfigured;
  }

  @Override
  public synchronized int[] read(int function, int first, int count) {
    if (function != 3) {
      throw new Refusal(ILLEGAL_FUNCTION);
    }
    return IntStream.range(first, first + count)
        .map(
            address ->
                switch (address) {
                  case SERIAL_FORMAT -> serialFormat;
                  case UNIT -> unit;
                  case VERSION -> 100;
                  default -> counts[output(address)];
                })
        .toArray();
  }

  @Override
  public synchronized void write(int function, int first, int[] words) {
    if (first == SERIAL_FORMAT) {
      reconfigured = words[0] != serialFormat;
      serialFormat = words[0];
    } else if (first == UNIT) {
      unit = words[0];
    } else {
      output(first + words.length - 1);
      System.arraycopy(words, 0, counts, first, words.length);
    }
  }

  private int output(int address) {
    if (address >= counts.length) {
      throw new Refusal(ILLEGAL_ADDRESS);
    }
    return address;
  }
}
