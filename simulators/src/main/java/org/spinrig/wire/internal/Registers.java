package org.spinrig.wire.internal;

/** A simulated device's side of Modbus. */
public interface Registers {
  int ILLEGAL_FUNCTION = 1;
  int ILLEGAL_ADDRESS = 2;
  int ILLEGAL_VALUE = 3;
  int DEVICE_FAILURE = 4;

  /** Called once for each request. False leaves it unanswered. */
  boolean hears(int unit);

  int[] read(int function, int first, int count);

  void write(int function, int first, int[] words);

  /** Becomes a Modbus exception reply. */
  final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int code;

    public Refusal(int code) {
      super("Modbus exception " + code);
      this.code = code;
    }
  }
}
