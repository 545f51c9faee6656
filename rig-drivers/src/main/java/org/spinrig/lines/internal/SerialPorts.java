package org.spinrig.lines.internal;

import com.fazecast.jSerialComm.SerialPort;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** This computer's serial ports, and those of them that we are using. */
public final class SerialPorts {
  static final String NO_PERMISSION =
      "permission denied: add your user to the port's group ('dialout' on Debian), and log in"
          + " again";

  private static final long MOST_DELAY_NANOS = TimeUnit.MINUTES.toNanos(5);
  private static final Set<SerialLine> IN_USE = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean HOOKED = new AtomicBoolean();

  private SerialPorts() {}

  /** {@code problem} is empty if this user may open it. */
  public record Found(String name, String description, String problem) {}

  public static List<Found> list() {
    return Stream.of(SerialPort.getCommPorts())
        .map(
            port -> {
              String path = port.getSystemPortPath();
              boolean isPath = path.startsWith("/");
              return new Found(
                  isPath ? path : port.getSystemPortName(),
                  port.getPortDescription(),
                  isPath && !Files.isWritable(Path.of(path)) ? NO_PERMISSION : "");
            })
        .toList();
  }

  static String inWords() {
    List<String> names = list().stream().map(Found::name).toList();
    return names.isEmpty()
        ? "This computer has no serial ports"
        : "This computer has " + String.join(", ", names);
  }

  /**
   * As Java exits, the library closes every port, but only after its hooks: so the stop gets out.
   */
  static void hold(SerialLine line) {
    IN_USE.add(line);
    if (!HOOKED.getAndSet(true)) {
      SerialPort.addShutdownHook(new Thread(SerialPorts::awaitRelease, "serial-exit"));
    }
  }

  static void release(SerialLine line) {
    IN_USE.remove(line);
  }

  private static void awaitRelease() {
    long end = System.nanoTime() + MOST_DELAY_NANOS;
    while (!IN_USE.isEmpty() && System.nanoTime() - end < 0) {
      LockSupport.parkNanos(20_000_000);
    }
  }
}
