package org.spinrig.wire.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A T7's sample buffer and stream socket. When the buffer fills it drops scans, as a T7 does. */
public final class T7Stream implements AutoCloseable {
  private static final int DROPPING = 2940;
  private static final int RESUMED = 2941;
  private static final int TOO_MANY_DROPPED = 2943;

  private final ServerSocketChannel listener;
  private final ByteBuffer packet = ByteBuffer.allocate(16 + 1024).limit(0);
  private ShortBuffer buffer = ShortBuffer.allocate(0);
  private @Nullable SocketChannel client;
  private int width = 1;
  private int packetSamples;
  private int number;
  private int dropped;
  private int dropsToForce;
  private int dropsToReport;
  private long samplesSent;
  private int scansTaken;
  private final BitSet droppedScans = new BitSet();
  private boolean stalled;

  public T7Stream(InetSocketAddress address) throws IOException {
    listener = ServerSocketChannel.open();
    listener.bind(address).configureBlocking(false);
  }

  public int port() {
    return listener.socket().getLocalPort();
  }

  synchronized void begin(int scanWidth, int samplesPerPacket, int bufferBytes) {
    width = scanWidth;
    packetSamples = samplesPerPacket;
    buffer = ShortBuffer.allocate(Math.max(bufferBytes / 2, 2 * (samplesPerPacket + scanWidth)));
    packet.limit(0);
    number = 0;
    dropped = 0;
    dropsToReport = 0;
    samplesSent = 0;
    scansTaken = 0;
    droppedScans.clear();
    takeNewestClient();
  }

  /** Scans that the reader can account for, the dropped ones included. */
  public synchronized long scansSent() {
    return samplesSent / width;
  }

  public synchronized boolean isFlowing() {
    return client != null && !stalled;
  }

  public synchronized BitSet droppedScans() {
    return (BitSet) droppedScans.clone();
  }

  public synchronized void stall() {
    stalled = true;
  }

  public synchronized void drop(int scans) {
    dropsToForce = scans;
  }

  /** False when the stream has ended itself. */
  synchronized boolean add(short[] scan) {
    boolean drained = buffer.position() < packetSamples && dropsToReport == 0;
    if (dropsToForce > 0 || buffer.remaining() < width || (dropped > 0 && !drained)) {
      dropsToForce = Math.max(0, dropsToForce - 1);
      dropped++;
      droppedScans.set(scansTaken);
    } else {
      for (int i = 0; dropped > 0 && i < width; i++) {
        buffer.put((short) 0xFFFF);
      }
      dropsToReport += dropped;
      dropped = 0;
      buffer.put(scan);
    }
    scansTaken = Math.min(scansTaken + 1, Integer.MAX_VALUE - 1);
    send();
    if (dropped > 0xFFFF) {
      if (!packet.hasRemaining()) {
        fill(TOO_MANY_DROPPED, 0);
        send();
      }
      return false;
    }
    return true;
  }

  private void send() {
    if (client == null && buffer.position() >= packetSamples) {
      takeNewestClient();
    }
    SocketChannel reader = client;
    try {
      while (reader != null
          && !stalled
          && (packet.hasRemaining() || buffer.position() >= packetSamples)) {
        if (!packet.hasRemaining()) {
          fill(dropsToReport > 0 ? RESUMED : dropped > 0 ? DROPPING : 0, packetSamples);
        }
        if (reader.write(packet) == 0) {
          return;
        }
      }
    } catch (IOException gone) {
      dropClient();
    }
  }

  private void fill(int status, int samples) {
    buffer.flip();
    packet
        .clear()
        .putShort((short) number++)
        .putShort((short) 0)
        .putShort((short) (10 + 2 * samples));
    packet.put((byte) 1).put((byte) 76).put((byte) 16).put((byte) 0);
    packet
        .putShort((short) (2 * (buffer.remaining() - samples)))
        .putShort((short) status)
        .putShort((short) dropsToReport);
    for (int i = 0; i < samples; i++) {
      packet.putShort(buffer.get());
    }
    packet.flip();
    buffer.compact();
    samplesSent += samples + (long) Math.max(0, dropsToReport - 1) * width;
    dropsToReport = 0;
  }

  private void takeNewestClient() {
    try {
      for (SocketChannel next = listener.accept(); next != null; next = listener.accept()) {
        dropClient();
        next.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        client = next;
      }
    } catch (IOException gone) {
      dropClient();
    }
  }

  private void dropClient() {
    try {
      if (client != null) {
        client.close();
      }
    } catch (IOException gone) {
      // It is being given up anyway.
    }
    client = null;
    packet.limit(0);
  }

  @Override
  public synchronized void close() throws IOException {
    dropClient();
    listener.close();
  }
}
