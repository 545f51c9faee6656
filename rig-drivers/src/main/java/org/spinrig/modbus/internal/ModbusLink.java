package org.spinrig.modbus.internal;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransaction;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.net.TCPMasterConnection;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Address;
import org.spinrig.units.internal.Figures;

/**
 * One connection to one unit. A request is sent once: a late repeat of "run" could undo a stop. Any
 * failure closes the connection, so that a late reply cannot be taken for the next one.
 */
public final class ModbusLink implements AutoCloseable {

  private static final List<String> REFUSALS =
      List.of("", "illegal function", "illegal address", "illegal value", "device failure");

  private final String name;
  private final Address address;
  private final int unit;
  private final int timeoutMillis;
  private @Nullable TCPMasterConnection connection;

  private ModbusLink(String name, Address address, int unit, int timeoutMillis) {
    this.timeoutMillis = timeoutMillis;
    this.name = name;
    this.address = address;
    this.unit = unit;
  }

  public static ModbusLink of(String name, Section settings) {
    return new ModbusLink(
        name, Address.read(settings.get("tcp")), settings.integer("unit", 1, 255, 1), 1000);
  }

  /** A separate connection to the same unit. */
  public ModbusLink another() {
    return withTimeout(timeoutMillis);
  }

  ModbusLink withTimeout(int millis) {
    return new ModbusLink(name, address, unit, millis);
  }

  public String label() {
    return name + " at " + address;
  }

  /** The same for every way of naming one device. */
  public String identity() {
    try {
      return InetAddress.getByName(address.host()).getHostAddress()
          + ":"
          + address.port()
          + "/"
          + unit;
    } catch (UnknownHostException e) {
      return address + "/" + unit;
    }
  }

  public String host() {
    return address.host();
  }

  public int[] read(int first, int count) {
    ModbusResponse reply = exchange(new ReadMultipleRegistersRequest(first, count), first);
    if (!(reply instanceof ReadMultipleRegistersResponse words) || words.getWordCount() != count) {
      close();
      throw new DeviceException(label(), "its reply does not fit the read of register " + first);
    }
    return IntStream.range(0, count).map(words::getRegisterValue).toArray();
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

  private synchronized ModbusResponse exchange(ModbusRequest request, int register) {
    request.setUnitID(unit);
    ModbusTCPTransaction transaction = new ModbusTCPTransaction(connected());
    // To j2mod, 1 means one try and 0 means five.
    transaction.setRetries(1);
    transaction.setRequest(request);
    int number = request.getTransactionID();
    long sentAt = System.nanoTime();
    try {
      transaction.execute();
      ModbusResponse reply = transaction.getResponse();
      if (reply.getFunctionCode() == request.getFunctionCode()
          && reply.getTransactionID() == number) {
        return reply;
      }
      close();
      throw new DeviceException(label(), "it answered another request than ours");
    } catch (ModbusSlaveException e) {
      String meaning =
          e.getType() > 0 && e.getType() < REFUSALS.size() ? ", " + REFUSALS.get(e.getType()) : "";
      throw new DeviceException(
          label(),
          String.format(
              Locale.ROOT,
              "it refused register %d (0x%04X) with exception %d%s",
              register,
              register,
              e.getType(),
              meaning));
    } catch (ModbusException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      close();
      if (System.nanoTime() - sentAt < timeoutMillis * 900_000L) {
        throw new DeviceException(
            label(), "it closed the connection, or sent what is not our reply");
      }
      throw new DeviceException(
          label(),
          "no valid answer from unit " + unit + " within " + Figures.of(timeoutMillis / 1e3, "s"));
    }
  }

  private TCPMasterConnection connected() {
    if (connection == null) {
      try {
        TCPMasterConnection fresh = new TCPMasterConnection(InetAddress.getByName(address.host()));
        fresh.setPort(address.port());
        fresh.setTimeout(timeoutMillis);
        fresh.connect();
        connection = fresh;
      } catch (Exception e) {
        throw new DeviceException(
            label(),
            "cannot connect: "
                + (e instanceof UnknownHostException ? "unknown host" : e.getMessage()));
      }
    }
    return connection;
  }

  @Override
  public synchronized void close() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
