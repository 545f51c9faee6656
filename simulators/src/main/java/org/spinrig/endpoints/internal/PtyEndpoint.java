package org.spinrig.endpoints.internal;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** One end of a pseudo-terminal pair. A real port is refused: a real device may be on it. */
public final class PtyEndpoint implements Endpoint {
  private static final long RETRY_NANOS = 100_000_000;

  private final Path path;
  private volatile SerialPort port;
  private volatile boolean closed;

  public PtyEndpoint(Path path) throws IOException {
    this.path = path;
    port = open(path);
  }

  private static SerialPort open(Path path) throws IOException {
    String real = Files.exists(path) ? path.toRealPath().toString() : "";
    if (!real.matches("/dev/(pts/|ttys)\\d+")) {
      throw new IOException(
          "simulators use pseudo-terminals only, such as a pair from socat, and this is not one");
    }
    try {
      SerialPort fresh = SerialPort.getCommPort(real);
      fresh.setComPortTimeouts(
          SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, 100, 0);
      if (fresh.openPort(0)) {
        return fresh;
      }
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("it has gone", e);
    }
    throw new IOException("is another program using it?");
  }

  @Override
  public void serve(Talk talk) {
    Endpoint.inBackground(
        () -> {
          while (!closed) {
            try {
              port = port.isOpen() ? port : open(path);
              talk.with(new BufferedInputStream(new Patient(port)), port.getOutputStream());
            } catch (IOException unplugged) {
              port.closePort();
              LockSupport.parkNanos(RETRY_NANOS);
            }
          }
        });
  }

  /** A serial line has no connection to break. */
  @Override
  public void hangUp() {}

  @Override
  public void close() {
    closed = true;
    port.closePort();
  }

  /** Waits for bytes for as long as the port is there. */
  private static final class Patient extends InputStream {
    private final SerialPort from;

    Patient(SerialPort from) {
      this.from = from;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) == 1 ? Byte.toUnsignedInt(one[0]) : -1;
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
      int count = 0;
      while (count == 0 && most > 0) {
        count = from.bytesAvailable() < 0 ? -1 : from.readBytes(into, most, at);
      }
      if (count < 0) {
        throw new EOFException();
      }
      return count;
    }
  }
}
