package org.spinrig.wire.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Serves one device over Modbus TCP, with a thread for each connection. */
public final class ModbusServer implements AutoCloseable {
  private final ServerSocket listener;
  private final Registers device;
  private final int mostConnections;
  private final LinkFaults faults = new LinkFaults(this::hangUp);
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();

  public ModbusServer(InetSocketAddress address, Registers device, int mostConnections)
      throws IOException {
    this.device = device;
    this.mostConnections = mostConnections;
    listener = new ServerSocket(address.getPort(), 8, address.getAddress());
    inBackground(this::accept);
  }

  public LinkFaults faults() {
    return faults;
  }

  public int port() {
    return listener.getLocalPort();
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "simulated-modbus");
    thread.setDaemon(true);
    thread.start();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        if (connections.size() >= mostConnections || faults.isUnplugged()) {
          client.close();
        } else {
          connections.add(client);
          inBackground(() -> serve(client));
        }
      }
    } catch (IOException closed) {
      // Closing the listener is how this thread is ended.
    }
  }

  private void serve(Socket client) {
    try (client) {
      client.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(new BufferedInputStream(client.getInputStream()));
      while (true) {
        short transaction = in.readShort();
        int protocol = in.readUnsignedShort();
        int length = in.readUnsignedShort();
        if (protocol != 0 || length < 2 || length > 254) {
          return;
        }
        int unit = in.readUnsignedByte();
        ByteBuffer request = ByteBuffer.wrap(in.readNBytes(length - 1));
        if (request.remaining() == length - 1 && !faults.isSilent() && device.hears(unit)) {
          ByteBuffer reply =
              ByteBuffer.allocate(260).putShort(transaction).putInt(0).put((byte) unit);
          answer(request, reply);
          faults.delayReply();
          client
              .getOutputStream()
              .write(
                  reply.putShort(4, (short) (reply.position() - 6)).array(), 0, reply.position());
        }
      }
    } catch (IOException gone) {
      // A client may leave at any time.
    } finally {
      connections.remove(client);
    }
  }

  private void answer(ByteBuffer request, ByteBuffer reply) {
    int function = Byte.toUnsignedInt(request.get());
    try {
      switch (function) {
        case 3, 4 -> {
          int first = request.getChar();
          int count = request.getChar();
          require(count >= 1 && count <= 125);
          int[] words = device.read(function, first, count);
          reply.put((byte) function).put((byte) (2 * count));
          IntStream.of(words).forEach(word -> reply.putChar((char) word));
        }
        case 6 -> {
          device.write(function, request.getChar(), new int[] {request.getChar()});
          reply.put(request.slice(0, 5));
        }
        case 16 -> {
          int first = request.getChar();
          int count = request.getChar();
          require(count >= 1 && Byte.toUnsignedInt(request.get()) == 2 * count);
          device.write(
              function, first, IntStream.range(0, count).map(i -> request.getChar()).toArray());
          reply.put(request.slice(0, 5));
        }
        default -> throw new Registers.Refusal(Registers.ILLEGAL_FUNCTION);
      }
    } catch (Registers.Refusal | BufferUnderflowException e) {
      reply
          .put((byte) (function | 0x80))
          .put(
              (byte)
                  (e instanceof Registers.Refusal refusal
                      ? refusal.code
                      : Registers.ILLEGAL_VALUE));
    }
  }

  private static void require(boolean valid) {
    if (!valid) {
      throw new Registers.Refusal(Registers.ILLEGAL_VALUE);
    }
  }

  private void hangUp() {
    for (Socket client : connections) {
      try {
        client.close();
      } catch (IOException gone) {
        // It is being given up anyway.
      }
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    hangUp();
  }
}
