package org.spinrig.modbus.internal;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import java.io.IOException;

/** What carries Modbus requests to a unit. A request is sent once. */
interface Wire extends AutoCloseable {
  String address();

  String identity();

  /** The reply's bytes after its function code. An urgent request goes ahead of the others. */
  byte[] exchange(ModbusRequest request, int timeoutMillis, boolean urgent) throws IOException;

  /** A way to the same units that a stuck request on this one does not block for long. */
  Wire another();

  @Override
  void close();

  /** Nothing valid came in time. */
  final class Silence extends IOException {
    private static final long serialVersionUID = 1L;

    final boolean garbled;

    Silence(boolean garbled) {
      this.garbled = garbled;
    }
  }

  /** An exception reply. */
  final class Refusal extends IOException {
    private static final long serialVersionUID = 1L;

    final int code;

    Refusal(int code) {
      this.code = code;
    }

    /** A gateway's way of saying that the unit is silent. */
    boolean isFromGateway() {
      return code == 10 || code == 11;
    }
  }
}
