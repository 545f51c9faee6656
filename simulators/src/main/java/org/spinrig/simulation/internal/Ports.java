package org.spinrig.simulation.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.stand.internal.Address;
import org.spinrig.stand.internal.Stand;
import org.spinrig.wire.internal.LinkFaults;
import org.spinrig.wire.internal.ModbusServer;
import org.spinrig.wire.internal.Registers;
import org.spinrig.wire.internal.T7Stream;

/** Opens the simulators' servers, and remembers where they are. */
final class Ports implements AutoCloseable {
  private final Stand stand;
  private final boolean anyFree;
  private final List<AutoCloseable> servers = new ArrayList<>();
  private final Map<String, List<String>> addresses = new HashMap<>();

  /** With {@code anyFree}, the rig file's addresses are ignored for free loopback ports. */
  Ports(Stand stand, boolean anyFree) {
    this.stand = stand;
    this.anyFree = anyFree;
  }

  LinkFaults serve(String device, Registers registers, int mostConnections) {
    InetSocketAddress address = address(device, Address.read(tcp(device)).port());
    try {
      ModbusServer server = new ModbusServer(address, registers, mostConnections);
      note(
          device,
          server,
          "tcp=" + new Address(address.getAddress().getHostAddress(), server.port()));
      return server.faults();
    } catch (IOException e) {
      throw cannotListen(device, address, e);
    }
  }

  T7Stream stream(String device, int port) {
    InetSocketAddress address = address(device, port);
    try {
      T7Stream stream = new T7Stream(address);
      note(device, stream, "stream_port=" + stream.port());
      return stream;
    } catch (IOException e) {
      throw cannotListen(device, address, e);
    }
  }

  /** The stand with every device at its simulator, so that none can reach a real one. */
  Stand rewired() {
    Stand rewired = stand;
    for (String device : stand.devices().keySet()) {
      rewired =
          rewired.withSettings(
              device,
              Section.ofOption("--sim", Objects.requireNonNull(addresses.get(device), device)));
    }
    return rewired;
  }

  private void note(String device, AutoCloseable server, String setting) {
    servers.add(server);
    addresses.computeIfAbsent(device, name -> new ArrayList<>()).add(setting);
  }

  private Value tcp(String device) {
    return Objects.requireNonNull(stand.devices().get(device)).get("tcp");
  }

  private InetSocketAddress address(String device, int port) {
    if (anyFree) {
      return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    }
    String host = Address.read(tcp(device)).host();
    if (!host.matches("localhost|::1|127(\\.\\d{1,3}){3}")) {
      throw tcp(device)
          .error("simulators listen on loopback addresses only, and " + host + " is not one");
    }
    return new InetSocketAddress(host, port);
  }

  private InputException cannotListen(String device, InetSocketAddress address, IOException e) {
    return tcp(device)
        .error(
            "cannot serve "
                + device
                + " at "
                + address.getHostString()
                + ":"
                + address.getPort()
                + ": "
                + e.getMessage());
  }

  @Override
  public void close() {
    for (AutoCloseable server : servers) {
      try {
        server.close();
      } catch (Exception e) {
        // The others must still be closed, and nothing is lost with this one.
      }
    }
  }
}
