package org.spinrig.wire.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A drive with holding registers, of which the stored ones can be written. */
abstract class ModbusVfd extends Vfd implements Registers {
  final Map<Integer, Integer> stored;
  private final int unit;
  private long heardAt = System.nanoTime();

  ModbusVfd(int unit, Map<Integer, Integer> fromTheFactory) {
    this.unit = unit;
    stored = new HashMap<>(fromTheFactory);
  }

  abstract int register(int address);

  /** Called for each request to this unit. */
  abstract void noteRequest();

  abstract boolean accepts(int address, int word);

  /** Called once the word is stored. */
  abstract void actOn(int address, int word);

  @Override
  public synchronized boolean hears(int addressed) {
    if (addressed == unit) {
      noteRequest();
    }
    return addressed == unit;
  }

  @Override
  public synchronized int[] read(int function, int first, int count) {
    if (function != 3) {
      throw new Refusal(ILLEGAL_FUNCTION);
    }
    return IntStream.range(first, first + count)
        .map(address -> register(address) & 0xFFFF)
        .toArray();
  }

  @Override
  public synchronized void write(int function, int first, int[] words) {
    if (!IntStream.range(first, first + words.length).allMatch(stored::containsKey)) {
      throw new Refusal(ILLEGAL_ADDRESS);
    }
    if (!IntStream.range(0, words.length).allMatch(i -> accepts(first + i, words[i]))) {
      throw new Refusal(ILLEGAL_VALUE);
    }
    for (int i = 0; i < words.length; i++) {
      stored.put(first + i, words[i]);
      actOn(first + i, words[i]);
    }
  }

  final void feedWatchdog() {
    heardAt = System.nanoTime();
  }

  /** On the wall clock, as a controller's time-outs are. */
  final boolean isUnfedFor(int tenthsOfASecond) {
    return System.nanoTime() - heardAt > tenthsOfASecond * 100_000_000L;
  }

  final int get(int address) {
    Integer word = stored.get(address);
    if (word == null) {
      throw new Refusal(ILLEGAL_ADDRESS);
    }
    return word;
  }
}
