package org.spinrig.endpoints.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** A listening socket. */
public final class TcpEndpoint implements Endpoint {
  private final ServerSocket listener;
  private final int mostConnections;
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();

  public TcpEndpoint(InetSocketAddress address, int mostConnections) throws IOException {
    this.mostConnections = mostConnections;
    listener = new ServerSocket(address.getPort(), 8, address.getAddress());
  }

  public int port() {
    return listener.getLocalPort();
  }

  @Override
  public void serve(Talk talk) {
    Endpoint.inBackground(() -> accept(talk));
  }

  private void accept(Talk talk) {
    try {
      while (true) {
        Socket client = listener.accept();
        if (hasRoom()) {
          connections.add(client);
          Endpoint.inBackground(() -> converse(client, talk));
        } else {
          client.close();
        }
      }
    } catch (IOException closed) {
      // Closing the listener is how this thread is ended.
    }
  }

  /** A client that has just left may not have been missed yet. */
  private boolean hasRoom() {
    for (int tries = 0; tries < 50 && connections.size() >= mostConnections; tries++) {
      LockSupport.parkNanos(5_000_000);
    }
    return connections.size() < mostConnections;
  }

  private void converse(Socket client, Talk talk) {
    try (client) {
      client.setTcpNoDelay(true);
      talk.with(new BufferedInputStream(client.getInputStream()), client.getOutputStream());
    } catch (IOException gone) {
      // A client may leave at any time.
    } finally {
      connections.remove(client);
    }
  }

  @Override
  public void hangUp() {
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
