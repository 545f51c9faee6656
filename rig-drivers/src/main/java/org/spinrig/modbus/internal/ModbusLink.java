package org.spinrig.modbus.internal;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.input.internal.Section;
import org.spinrig.lines.internal.SerialFormat;
import org.spinrig.units.internal.Figures;

/** The registers of one unit. A request is sent once: a late repeat of "run" could undo a stop. */
public final class ModbusLink implements AutoCloseable {
  private static final List<String> REFUSALS =
      List.of("", "illegal function", "illegal address", "illegal value", "device failure");

  private final String name;
  private final Wire wire;
  private final int unit;
  private final Set<Integer> neighbours;
  private final int timeoutMillis;
  private final boolean urgent;
  private final AtomicBoolean heard;

  ModbusLink(String name, Wire wire, int unit, Set<Integer> neighbours) {
    this.name = name;
    this.wire = wire;
    this.unit = unit;
    this.neighbours = neighbours;
    timeoutMillis = 1000;
    urgent = false;
    heard = new AtomicBoolean();
  }

  private ModbusLink(ModbusLink like, Wire wire, int timeoutMillis, boolean urgent) {
    name = like.name;
    unit = like.unit;
    neighbours = like.neighbours;
    heard = like.heard;
    this.wire = wire;
    this.timeoutMillis = timeoutMillis;
    this.urgent = urgent;
  }

  public static ModbusLink of(String name, Section settings) {
    return new Links().to(name, settings, SerialFormat.MODBUS);
  }

  /** Over TCP, a separate connection to the same unit. */
  ModbusLink another() {
    return new ModbusLink(this, wire.another(), timeoutMillis, urgent);
  }

  /** On a shared line, its requests go ahead of the others. */
  ModbusLink urgently() {
    return new ModbusLink(this, wire, timeoutMillis, true);
  }

  public ModbusLink withTimeout(int millis) {
    return new ModbusLink(this, wire, millis, urgent);
  }

  public String label() {
    return name + " at " + wire.address();
  }

  /** The same for every way of naming one device. */
  public String identity() {
    return wire.identity() + "/" + unit;
  }

  public int unit() {
    return unit;
  }

  /** A first read, before anything moves. If there is no answer, it searches for the cause. */
  public void greet(int register, boolean input, boolean everyUnit) {
    try {
      wire.exchange(addressed(readRequest(register, 1, input)), timeoutMillis, false);
    } catch (IOException e) {
      if (e instanceof Wire.Silence
          || (e instanceof Wire.Refusal refusal && refusal.isFromGateway())) {
        throw new DeviceException(
            label(),
            "no answer from unit "
                + unit
                + ". "
                + new Search(wire, unit, neighbours, () -> readRequest(register, 1, input))
                    .diagnose(everyUnit));
      }
      throw new DeviceException(
          label(),
          cause(e, register)
              + (e instanceof Wire.Refusal
                  ? ". Unit " + unit + " is not the device of this profile: is the unit id wrong?"
                  : ""));
    }
  }

  /** Function 03. */
  public int[] read(int first, int count) {
    return read(first, count, false);
  }

  /** Function 04 for input registers. */
  public int[] read(int first, int count, boolean input) {
    ByteBuffer reply = ByteBuffer.wrap(exchange(readRequest(first, count, input), first));
    if (reply.capacity() != 1 + 2 * count) {
      close();
      throw new DeviceException(label(), "its reply does not fit the read of register " + first);
    }
    return IntStream.range(0, count).map(i -> reply.getChar(1 + 2 * i)).toArray();
  }

  /** Function 06. */
  public void writeOne(int register, int word) {
    exchange(new WriteSingleRegisterRequest(register, new SimpleRegister(word)), register);
  }

  /** Function 16. */
  public void write(int first, int... words) {
    exchange(
        new WriteMultipleRegistersRequest(
            first,
            IntStream.of(words).mapToObj(SimpleRegister::new).toArray(SimpleRegister[]::new)),
        first);
  }

  /** Gives 32-bit values as pairs of registers, high word first. */
  public static int[] words(int... values) {
    return IntStream.of(values)
        .flatMap(value -> IntStream.of(value >>> 16, value & 0xFFFF))
        .toArray();
  }

  public int readInt(int first) {
    int[] words = read(first, 2);
    return words[0] << 16 | words[1];
  }

  public float readFloat(int first) {
    return Float.intBitsToFloat(readInt(first));
  }

  private static ModbusRequest readRequest(int first, int count, boolean input) {
    return input
        ? new ReadInputRegistersRequest(first, count)
        : new ReadMultipleRegistersRequest(first, count);
  }

  private ModbusRequest addressed(ModbusRequest request) {
    request.setUnitID(unit);
    return request;
  }

  private byte[] exchange(ModbusRequest request, int register) {
    try {
      byte[] reply = wire.exchange(addressed(request), timeoutMillis, urgent);
      heard.set(true);
      return reply;
    } catch (IOException e) {
      throw new DeviceException(label(), cause(e, register));
    }
  }

  private String cause(IOException failure, int register) {
    String pulled =
        heard.get() ? "; it answered before, so its cable is pulled or its power is off" : "";
    if (failure instanceof Wire.Silence silence) {
      return "no valid answer from unit "
          + unit
          + " within "
          + Figures.of(timeoutMillis / 1e3, "s")
          + (silence.garbled
              ? "; what came was garbled, so check the line's termination and screen"
              : pulled);
    }
    if (failure instanceof Wire.Refusal refusal) {
      return refusal.isFromGateway()
          ? "its gateway gets no answer from unit " + unit + pulled
          : String.format(
              Locale.ROOT,
              "it refused register %d (0x%04X) with exception %d%s",
              register,
              register,
              refusal.code,
              refusal.code > 0 && refusal.code < REFUSALS.size()
                  ? ", " + REFUSALS.get(refusal.code)
                  : "");
    }
    return String.valueOf(failure.getMessage());
  }

  @Override
  public void close() {
    wire.close();
  }
}
