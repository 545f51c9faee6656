package org.spinrig.wire.internal;

import java.util.Map;

/** A Delta MS300, commissioned for Modbus control, with its watchdog off as from the factory. */
public final class DeltaMs300 extends ModbusVfd {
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
  private static final int MOTOR_OVERLOAD = 22;
  private static final int EXTERNAL_FAULT = 49;
  private static final int MODBUS_TIMEOUT = 58;

  private int fault;
  private boolean reverse;

  public DeltaMs300(int unit, double highestHertz) {
    super(
        unit,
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
    stored.put(HIGHEST_OUTPUT, (int) Math.min(59900, Math.ceil(highestHertz * 100)));
  }

  @Override
  public synchronized double advance(double step) {
    int action = get(LOSS_ACTION);
    if (get(LOSS_TIME) > 0
        && (action == 1 || action == 2)
        && fault == 0
        && isUnfedFor(get(LOSS_TIME))) {
      fault = MODBUS_TIMEOUT;
      stop(action == 2);
    }
    return ramp(
        step,
        get(REFERENCE) / (reverse ? -100.0 : 100.0),
        get(HIGHEST_OUTPUT) / 100.0,
        get(ACCELERATION_TIME) / 100.0,
        get(DECELERATION_TIME) / 100.0);
  }

  @Override
  public synchronized void overload() {
    trip(MOTOR_OVERLOAD);
  }

  private void trip(int code) {
    fault = code;
    stop(true);
  }

  @Override
  void noteRequest() {
    feedWatchdog();
  }

  @Override
  int register(int address) {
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
  boolean accepts(int address, int word) {
    return !(address == LOSS_ACTION && word > 3) && !(address == LOSS_TIME && word > 1000);
  }

  @Override
  void actOn(int address, int word) {
    if (address == COMMAND && get(COMMAND_SOURCE) == 2 && !deaf) {
      command(word);
    } else if (address == CONTROL && (word & 1) != 0) {
      trip(EXTERNAL_FAULT);
    } else if (address == CONTROL && (word & 2) != 0) {
      fault = 0;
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
}
