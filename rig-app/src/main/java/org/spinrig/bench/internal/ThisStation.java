package org.spinrig.bench.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.spinrig.input.internal.Place;
import org.spinrig.records.internal.Database;

/** What a run takes from the computer that it is on, unless it is told otherwise. */
public final class ThisStation {
  public static final Path RUNS = Path.of("runs");
  public static final String DATABASE_VARIABLE = "SPINRIG_DB";

  private ThisStation() {}

  public static String software() {
    return "Spinrig "
        + Objects.requireNonNullElse(
            ThisStation.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  public static Database database() {
    String url = System.getenv(DATABASE_VARIABLE);
    return url == null || url.isBlank()
        ? Database.in(RUNS)
        : new Database(Place.of(DATABASE_VARIABLE), url);
  }

  /** Asking the network for it may take seconds, so that comes last. */
  public static String computer() {
    Path linux = Path.of("/proc/sys/kernel/hostname");
    String windows = System.getenv("COMPUTERNAME");
    try {
      return windows != null
          ? windows
          : Files.exists(linux)
              ? Files.readString(linux).strip()
              : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return "";
    }
  }
}
