package org.spinrig.lines.internal;

import com.fazecast.jSerialComm.SerialPort;
import java.util.List;
import java.util.Locale;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;

/**
 * How bytes are put on a serial line.
 *
 * @param bits data bits, parity and stop bits, as in 8E1
 */
public record SerialFormat(int baud, String bits) {
  public static final SerialFormat MODBUS = new SerialFormat(19200, "8E1");

  private static final List<String> BITS =
      List.of("8N1", "8N2", "8E1", "8E2", "8O1", "8O2", "7N2", "7E1", "7E2", "7O1", "7O2");

  public static SerialFormat read(Section settings, SerialFormat usual) {
    return new SerialFormat(
        settings.integer("baud", 1200, 4_000_000, usual.baud),
        settings
            .find("format")
            .map(
                value ->
                    Value.ofText(value.place(), value.key(), value.text().toUpperCase(Locale.ROOT))
                        .choice("format", BITS))
            .orElse(usual.bits));
  }

  public static void refuseIn(Section overTcp) {
    for (Value value : overTcp.only(List.of("baud", "format", "simulator_port")).values()) {
      throw value.error("this goes with 'serial'; over 'tcp', the line is set at the gateway");
    }
  }

  public int dataBits() {
    return bits.charAt(0) - '0';
  }

  int parity() {
    return switch (bits.charAt(1)) {
      case 'E' -> SerialPort.EVEN_PARITY;
      case 'O' -> SerialPort.ODD_PARITY;
      default -> SerialPort.NO_PARITY;
    };
  }

  int stopBits() {
    return bits.charAt(2) == '2' ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
  }

  double byteTime() {
    return (1.0 + dataBits() + (bits.charAt(1) == 'N' ? 0 : 1) + (bits.charAt(2) - '0')) / baud;
  }

  @Override
  public String toString() {
    return baud + " baud " + bits;
  }
}
