package org.spinrig.wire.internal;

import java.util.Map;

/**
 * A Schneider ATV320 with the CiA 402 states. As from the factory, ten seconds of silence make it
 * trip and freewheel.
 */
public final class SchneiderAtv320 extends ModbusVfd {
  private static final int HIGHEST_OUTPUT = 3104;
  private static final int LOSS_TIME = 6005;
  private static final int LOSS_ACTION = 7010;
  private static final int COMMAND = 8501;
  private static final int REFERENCE = 8602;
  private static final int FREEWHEEL = 1;
  private static final int POWERED_AND_REMOTE = 0x0210;
  private static final int MODBUS_TIMEOUT = 5;
  private static final int MOTOR_OVERLOAD = 17;
  private static final double STATE_SECONDS = 0.01;

  private final double rpmPerHertz;
  private State state = State.DISABLED;
  private State next = State.DISABLED;

  /** A step towards running takes a moment, or two more requests while rig time stands still. */
  private double untilNext;

  private int command;
  private int lastFault;
  private boolean commanded;
  private boolean hasReference;

  private enum State {
    DISABLED(0x40),
    READY(0x21),
    SWITCHED_ON(0x23),
    ENABLED(0x27),
    QUICK_STOP(0x07),
    FAULT(0x08);

    final int bits;

    State(int bits) {
      this.bits = bits;
    }
  }

  public SchneiderAtv320(int unit, double highestHertz, int motorPoles) {
    super(
        unit,
        Map.of(
            HIGHEST_OUTPUT,
            (int) Math.min(5990, Math.ceil(highestHertz * 10)),
            LOSS_TIME,
            100,
            LOSS_ACTION,
            FREEWHEEL,
            COMMAND,
            0,
            REFERENCE,
            0));
    rpmPerHertz = 120.0 / motorPoles;
  }

  @Override
  public synchronized double advance(double step) {
    settle(step);
    if (commanded && get(LOSS_ACTION) != 0 && state != State.FAULT && isUnfedFor(get(LOSS_TIME))) {
      trip(MODBUS_TIMEOUT);
    }
    boolean halted = (command & 0x0100) != 0;
    double sense = (command & 0x0800) != 0 ? -1 : 1;
    return ramp(
        step,
        halted ? 0 : sense * (short) get(REFERENCE) / rpmPerHertz,
        get(HIGHEST_OUTPUT) / 10.0);
  }

  private void settle(double seconds) {
    untilNext -= seconds;
    state = untilNext <= 0 ? next : state;
  }

  @Override
  public synchronized void overload() {
    trip(MOTOR_OVERLOAD);
  }

  private void trip(int code) {
    lastFault = code;
    enter(State.FAULT, true);
  }

  @Override
  void noteRequest() {
    feedWatchdog();
    settle(0.6 * STATE_SECONDS);
  }

  @Override
  int register(int address) {
    return switch (address) {
      // It says "operation enabled" down the stopping ramp.
      case 3201 ->
          (state == State.SWITCHED_ON && output != 0 ? State.ENABLED : state).bits
              | POWERED_AND_REMOTE;
      case 3202 -> (int) Math.round(output * 10);
      case 3204 -> output != 0 ? 12 : 0;
      case 7121 -> lastFault;
      case 8604 -> (int) Math.round(output * rpmPerHertz);
      default -> get(address);
    };
  }

  @Override
  boolean accepts(int address, int word) {
    return address != LOSS_TIME || (word >= 1 && word <= 300);
  }

  @Override
  void actOn(int address, int word) {
    commanded |= address == COMMAND || address == REFERENCE;
    hasReference |= address == REFERENCE;
    if (address == COMMAND && !deaf) {
      boolean reset = (word & ~command & 0x80) != 0;
      command = word;
      if (state != State.FAULT) {
        obey(word & 0xF);
      } else if (reset) {
        enter(State.DISABLED, true);
      }
    }
  }

  private void obey(int bits) {
    if ((bits & 2) == 0) {
      enter(State.DISABLED, true);
    } else if ((bits & 4) == 0 || state == State.QUICK_STOP) {
      enter(
          state == State.ENABLED || state == State.QUICK_STOP ? State.QUICK_STOP : State.DISABLED,
          false);
    } else if (state == State.DISABLED || (state == State.READY && bits == 7)) {
      next =
          state == State.READY ? State.SWITCHED_ON : (bits & 1) == 0 ? State.READY : State.DISABLED;
      untilNext = STATE_SECONDS;
    } else if ((bits & 1) == 0) {
      enter(State.READY, true);
    } else {
      enter(bits == 0xF && hasReference ? State.ENABLED : State.SWITCHED_ON, false);
    }
  }

  private void enter(State now, boolean coast) {
    state = now;
    next = now;
    stop(coast);
    running = now == State.ENABLED;
  }
}
