package org.spinrig.wire.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A Delta MS300, commissioned for Modbus control, with its watchdog off as from the factory. */
public final class DeltaMs300 implements Registers {
  private static final int REFERENCE_SOURCE = 0x0014;
  private static final int COMMAND_SOURCE = 0x0015;
  private static final int STOP_STYLE = 0x0016;
  private static final int HIGHEST_OUTPUT = 0x0100;
  private static final int ACCELERATION_TIME = 0x010C;
  private static final int DECELERATION_TIME = 0x010D;
  private static final int LOSS_ACTION = 0x0902;
  private static final int LOSS_TIME = 0x0903;
  private static final int COMMAND = 0x2000;
  private static final int REFERENCE = 0x2001;
  private static final int CONTROL = 0x2002;
  private static final int EXTERNAL_FAULT = 49;
  private static final int MODBUS_TIMEOUT = 58;

  private final int unit;
  private final Map<Integer, Integer> stored =
      new HashMap<>(
          Map.of(
              REFERENCE_SOURCE,
              1,
              COMMAND_SOURCE,
              2,
              STOP_STYLE,
              0,
              ACCELERATION_TIME,
              300,
              DECELERATION_TIME,
              500,
              LOSS_ACTION,
              3,
              LOSS_TIME,
              0,
              COMMAND,
              0,
              REFERENCE,
              0,
              CONTROL,
              0));
  private long heardAt = System.nanoTime();
  private double output;
  private int fault;
  private boolean running;
  private boolean reverse;
  private boolean deaf;
  private boolean runaway;

  public DeltaMs300(int unit, double highestHertz) {
    this.unit = unit;
    stored.put(HIGHEST_OUTPUT, (int) Math.min(59900, Math.ceil(highestHertz * 100)));
  }

  /** Moves the output along its ramp, and gives it in Hz; zero means that the motor is free. */
  public synchronized double advance(double step) {
    int action = get(LOSS_ACTION);
    if (get(LOSS_TIME) > 0
        && (action == 1 || action == 2)
        && fault == 0
        && System.nanoTime() - heardAt > get(LOSS_TIME) * 100_000_000L) {
      fault = MODBUS_TIMEOUT;
      stop(action == 2);
    }
    double highest = get(HIGHEST_OUTPUT) / 100.0;
    double wanted = runaway ? 2 * highest : Math.min(highest, get(REFERENCE) / 100.0);
    double target = running ? (reverse ? -wanted : wanted) : 0;
    int rampTime = get(Math.abs(target) > Math.abs(output) ? ACCELERATION_TIME : DECELERATION_TIME);
    double most = highest * step / Math.max(0.01, rampTime / 100.0);
    output =
        Math.abs(target - output) <= most ? target : output + Math.copySign(most, target - output);
    return output;
  }

  public synchronized boolean isRunning() {
    return running;
  }

  public synchronized void trip(int code) {
    fault = code;
    stop(true);
  }

  /** It acknowledges commands and ignores them, as when switched to its keypad. */
  public synchronized void ignoreCommands() {
    deaf = true;
  }

  /** The output climbs whatever the reference. A stop still works. */
  public synchronized void runAway() {
    runaway = true;
  }

  @Override
  public synchronized boolean hears(int addressed) {
    if (addressed != unit) {
      return false;
    }
    heardAt = System.nanoTime();
    return true;
  }

  @Override
  public synchronized int[] read(int function, int first, int count) {
    if (function != 3) {
      throw new Refusal(ILLEGAL_FUNCTION);
    }
    return IntStream.range(first, first + count).map(this::register).toArray();
  }

  private int register(int address) {
    double hertz = Math.abs(output);
    return switch (address) {
      case 0x2100 -> fault;
      case 0x2101 -> status();
      case 0x2102 -> get(REFERENCE);
      case 0x2103 -> (int) Math.round(hertz * 100);
      case 0x2104 -> hertz > 0 ? 120 : 0;
      case 0x2105 -> 3110;
      case 0x2106 -> (int) Math.min(2200, hertz / 60 * 2200);
      case 0x210C -> (int) Math.round(hertz * 30);
      default -> get(address);
    };
  }

  private int status() {
    int state =
        running ? (get(REFERENCE) == 0 && output == 0 ? 0b10 : 0b11) : (output == 0 ? 0b00 : 0b01);
    return state
        | (reverse ? 0b11000 : 0)
        | (get(REFERENCE_SOURCE) == 1 ? 1 << 8 : 0)
        | (get(COMMAND_SOURCE) == 2 ? 1 << 10 : 0);
  }

  @Override
  public synchronized void write(int function, int first, int[] words) {
    if (words.length > 20) {
      throw new Refusal(ILLEGAL_VALUE);
    }
    if (!IntStream.range(first, first + words.length).allMatch(stored::containsKey)) {
      throw new Refusal(ILLEGAL_ADDRESS);
    }
    for (int i = 0; i < words.length; i++) {
      int address = first + i;
      if ((address == LOSS_ACTION && words[i] > 3) || (address == LOSS_TIME && words[i] > 1000)) {
        throw new Refusal(ILLEGAL_VALUE);
      }
      stored.put(address, words[i]);
      if (address == COMMAND && get(COMMAND_SOURCE) == 2 && !deaf) {
        command(words[i]);
      } else if (address == CONTROL && (words[i] & 1) != 0) {
        trip(EXTERNAL_FAULT);
      } else if (address == CONTROL && (words[i] & 2) != 0) {
        fault = 0;
      }
    }
  }

  private void command(int word) {
    int direction = word >> 4 & 0b11;
    reverse = direction == 0b10 || (direction == 0b11 ? !reverse : direction == 0 && reverse);
    if ((word & 0b11) == 0b01) {
      stop(get(STOP_STYLE) == 1);
    } else if ((word & 0b11) == 0b10) {
      running = fault == 0;
    }
  }

  private void stop(boolean coast) {
    running = false;
    output = coast ? 0 : output;
  }

  private int get(int address) {
    Integer word = stored.get(address);
    if (word == null) {
      throw new Refusal(ILLEGAL_ADDRESS);
    }
    return word;
  }
}
