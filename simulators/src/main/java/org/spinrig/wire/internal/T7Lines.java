package org.spinrig.wire.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A T7's digital lines, and the watchdog that can set them. Only requests feed it, not the stream.
 */
public final class T7Lines {
  private static final int LINE = 2000;
  private static final int ALL_LEVELS = 2800;
  private static final int LINES = 23;
  private static final int WATCHDOG_ON = 61600;
  private static final int SECONDS = 61604;
  private static final int SETS_LINES = 61630;
  private static final int LEVELS = 61632;
  private static final int DIRECTIONS = 61634;
  private static final int SPARED = 61636;

  private final Map<Integer, Integer> settings =
      new HashMap<>(
          Map.of(
              WATCHDOG_ON,
              0,
              SECONDS,
              0,
              61606,
              0,
              61620,
              0,
              SETS_LINES,
              0,
              LEVELS,
              0,
              DIRECTIONS,
              0,
              SPARED,
              0));
  private long heardAt = System.nanoTime();
  private int levels;
  private int outputs;
  private int grounded;
  private int flashWrites;

  /** Bit n is set while line n drives its load. */
  public synchronized int driven() {
    if (get(WATCHDOG_ON) == 1
        && get(SETS_LINES) == 1
        && System.nanoTime() - heardAt > get(SECONDS) * 1_000_000_000L) {
      levels = (levels & get(SPARED)) | (get(LEVELS) & ~get(SPARED));
      outputs = (outputs & get(SPARED)) | (get(DIRECTIONS) & ~get(SPARED));
    }
    return levels & outputs;
  }

  /** The lines that closed contacts join to ground. */
  public synchronized void ground(int lines) {
    grounded = lines;
  }

  /** How often a watchdog setting has been written, which wears the flash. */
  public synchronized int flashWrites() {
    return flashWrites;
  }

  synchronized void feed() {
    driven();
    heardAt = System.nanoTime();
  }

  synchronized boolean owns(int address) {
    return (address >= LINE && address < LINE + LINES)
        || address == ALL_LEVELS
        || settings.containsKey(address);
  }

  synchronized int[] read(int address, int count) {
    if (count != (address < ALL_LEVELS ? 1 : 2)) {
      throw new Registers.Refusal(Registers.ILLEGAL_ADDRESS);
    }
    if (address < ALL_LEVELS) {
      outputs &= ~(1 << (address - LINE));
      return new int[] {~grounded >> (address - LINE) & 1};
    }
    // An input is pulled up, and so reads high.
    int value =
        address == ALL_LEVELS ? (levels | ~outputs) & ~grounded & ((1 << LINES) - 1) : get(address);
    return new int[] {value >>> 16, value & 0xFFFF};
  }

  synchronized void write(int address, int[] words) {
    if (address < ALL_LEVELS && words.length == 1) {
      int bit = 1 << (address - LINE);
      outputs |= bit;
      levels = words[0] == 0 ? levels & ~bit : levels | bit;
    } else if (address >= WATCHDOG_ON
        && words.length == 2
        && (address == WATCHDOG_ON || get(WATCHDOG_ON) == 0)) {
      settings.put(address, words[0] << 16 | words[1]);
      flashWrites++;
    } else {
      throw new Registers.Refusal(Registers.DEVICE_FAILURE);
    }
  }

  private int get(int address) {
    return Objects.requireNonNull(settings.get(address));
  }
}
