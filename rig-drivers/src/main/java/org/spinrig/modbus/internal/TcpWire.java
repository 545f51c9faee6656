package org.spinrig.modbus.internal;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransaction;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.net.TCPMasterConnection;
import java.io.IOException;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import org.spinrig.lines.internal.SocketLine;
import org.spinrig.stand.internal.Address;

/** Modbus TCP. Any failure closes the connection, so that a late reply answers nothing. */
final class TcpWire implements Wire {
  private final Address address;
  private @Nullable TCPMasterConnection connection;

  TcpWire(Address address) {
    this.address = address;
  }

  @Override
  public String address() {
    return address.toString();
  }

  @Override
  public String identity() {
    return SocketLine.identityOf(address);
  }

  @Override
  public Wire another() {
    return new TcpWire(address);
  }

  @Override
  public synchronized byte[] exchange(ModbusRequest request, int timeoutMillis, boolean urgent)
      throws IOException {
    ModbusTCPTransaction transaction = new ModbusTCPTransaction(connected(timeoutMillis));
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
        return reply.getMessage();
      }
      close();
      throw new IOException("it answered another request than ours");
    } catch (ModbusSlaveException e) {
      throw new Wire.Refusal(e.getType());
    } catch (ModbusException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      close();
      throw System.nanoTime() - sentAt < timeoutMillis * 900_000L
          ? new IOException("it closed the connection, or sent what is not our reply")
          : new Wire.Silence(false);
    }
  }

  private TCPMasterConnection connected(int timeoutMillis) throws IOException {
    if (connection == null) {
      try {
        TCPMasterConnection fresh = new TCPMasterConnection(InetAddress.getByName(address.host()));
        fresh.setPort(address.port());
        fresh.setTimeout(timeoutMillis);
        fresh.connect();
        connection = fresh;
      } catch (Exception e) {
        throw SocketLine.cannotConnect(e);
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
