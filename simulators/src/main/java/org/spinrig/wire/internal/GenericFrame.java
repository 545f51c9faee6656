package org.spinrig.wire.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** A load frame's controller, written from the register map in docs/fatigue.md. Loads are in kN. */
public final class GenericFrame implements Registers {
  private static final int UNLOADED = 0;
  private static final int RAMPING = 1;
  private static final int HOLDING = 2;
  private static final int CYCLING = 3;
  private static final int OVERLOADING = 4;
  private static final int UNLOADING = 5;
  private static final int STATUS = 100;
  private static final double KILONEWTONS_A_SECOND = 100;

  private final int unit;
  private final int[] settings = new int[14];
  private int state;
  private int afterRamp = HOLDING;
  private int fault;
  private int overloads;
  private double cycles;
  private double phase;
  private double demand;
  private double silence;
  private boolean deaf;
  private double load;
  private DoubleSupplier gauge = () -> 0;

  /** What it asks of the actuator over one step, and the cycles that it counted in that step. */
  public record Output(double demand, double cycles, double peak, double valley) {}

  public GenericFrame(int unit) {
    this.unit = unit;
  }

  /** In mm. */
  public synchronized void wireGauge(DoubleSupplier reading) {
    gauge = reading;
  }

  public synchronized boolean isLoading() {
    return state != UNLOADED && state != UNLOADING;
  }

  public synchronized void ignoreCommands() {
    deaf = true;
  }

  public synchronized void trip(int code) {
    fault = code;
    state = state == UNLOADED ? UNLOADED : UNLOADING;
  }

  /** It counts {@code skip} cycles for each that it plays. */
  public synchronized Output advance(double step, double measured, int skip) {
    load = measured;
    silence += step;
    if (isLoading() && settings[1] > 0 && silence > settings[1] / 1e3) {
      trip(1);
    }
    double mean = real(2);
    double counted = 0;
    switch (state) {
      case RAMPING -> state = glide(mean, step) ? afterRamp : RAMPING;
      case UNLOADING -> state = glide(0, step) ? UNLOADED : UNLOADING;
      case CYCLING -> {
        double left = Integer.toUnsignedLong(both(12)) - cycles;
        counted = Math.max(0, Math.min(left, skip * real(6) * step));
        cycles += counted;
        phase += real(6) * step;
        demand = mean + real(4) * Math.sin(2 * Math.PI * phase);
        if (counted >= left) {
          cycles = Math.rint(cycles);
          rampTo(HOLDING);
        }
      }
      case OVERLOADING -> {
        phase = Math.min(1, phase + step / real(10));
        demand = mean + (real(8) - mean) * Math.pow(Math.sin(Math.PI * phase), 2);
        if (phase == 1) {
          overloads++;
          state = HOLDING;
        }
      }
      default -> {
        // It keeps its load.
      }
    }
    return new Output(demand, counted, mean + real(4), mean - real(4));
  }

  private boolean glide(double target, double step) {
    double most = KILONEWTONS_A_SECOND * step;
    demand =
        Math.abs(target - demand) <= most ? target : demand + Math.copySign(most, target - demand);
    return demand == target;
  }

  private void rampTo(int next) {
    state = RAMPING;
    afterRamp = next;
    phase = 0;
  }

  @Override
  public synchronized boolean hears(int addressed) {
    silence = addressed == unit ? 0 : silence;
    return addressed == unit;
  }

  @Override
  public synchronized int[] read(int function, int first, int count) {
    if (function != 3) {
      throw new Refusal(ILLEGAL_FUNCTION);
    }
    int[] table = first < STATUS ? settings : status();
    int from = first < STATUS ? first : first - STATUS;
    if (from + count > table.length) {
      throw new Refusal(ILLEGAL_ADDRESS);
    }
    return Arrays.copyOfRange(table, from, from + count);
  }

  private int[] status() {
    return IntStream.concat(
            IntStream.of(state, fault, overloads),
            IntStream.of(
                    (int) (long) cycles,
                    Float.floatToIntBits((float) gauge.getAsDouble()),
                    Float.floatToIntBits((float) load))
                .flatMap(bits -> IntStream.of(bits >>> 16, bits & 0xFFFF)))
        .toArray();
  }

  @Override
  public synchronized void write(int function, int first, int[] words) {
    if (first + words.length > settings.length) {
      throw new Refusal(ILLEGAL_ADDRESS);
    }
    System.arraycopy(words, 0, settings, first, words.length);
    if (first == 0 && !deaf) {
      obey(words[0]);
    }
  }

  private void obey(int command) {
    if (command > 4 || (command == 3 && state != HOLDING)) {
      throw new Refusal(ILLEGAL_VALUE);
    }
    if (command == 0) {
      trip(fault);
    } else if (command == 4) {
      fault = 0;
    } else if (fault != 0) {
      throw new Refusal(DEVICE_FAILURE);
    } else if (command == 3) {
      state = OVERLOADING;
      phase = 0;
    } else {
      rampTo(command == 2 ? CYCLING : HOLDING);
    }
  }

  private int both(int address) {
    return settings[address] << 16 | settings[address + 1];
  }

  private double real(int address) {
    return Float.intBitsToFloat(both(address));
  }
}
