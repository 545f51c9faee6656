package org.spinrig.records.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.spinrig.input.internal.Place;

/**
 * A SQLite file or a PostgreSQL server. Each piece of work has its own connection, so a restart of
 * the server costs nothing.
 */
public final class Database {
  private static final String SQLITE = "jdbc:sqlite:";
  private static final String POSTGRES = "jdbc:postgresql:";

  private final String url;

  /** The one folder that may be made. Any other that is missing may be a share that is down. */
  private final Optional<Path> home;

  /** Work on one connection. */
  interface Work<T> {
    T on(Sql sql) throws SQLException;
  }

  public Database(Place place, String url) {
    this(place, url, Optional.empty());
  }

  private Database(Place place, String url, Optional<Path> home) {
    this.home = home;
    boolean sqlite = url.startsWith(SQLITE);
    if (!sqlite && !(url.startsWith(POSTGRES) && !url.replaceFirst("\\?.*", "").contains("@"))) {
      throw place.error("expected jdbc:sqlite:FILE or jdbc:postgresql://HOST/NAME?user=USER");
    }
    String file = url.substring(SQLITE.length());
    if (sqlite && (file.isBlank() || file.startsWith(":"))) {
      throw place.error("name a file after jdbc:sqlite:, or the records would not be kept");
    }
    this.url =
        sqlite && !file.startsWith("file:")
            ? SQLITE + Path.of(file).toAbsolutePath().normalize()
            : url;
  }

  public static Database in(Path runs) {
    return new Database(Place.of(runs), SQLITE + runs.resolve("records.db"), Optional.of(runs));
  }

  /** Without the settings, which may hold a password. */
  public String name() {
    return url.replaceFirst("\\?.*", "");
  }

  /** A SQLite file that has yet to be made. Reading does not make it. */
  public boolean isAbsent() {
    return file().filter(path -> !Files.exists(path)).isPresent();
  }

  private Optional<Path> file() {
    return url.startsWith(SQLITE) && !url.startsWith(SQLITE + "file:")
        ? Optional.of(Path.of(name().substring(SQLITE.length())))
        : Optional.empty();
  }

  <T> T read(Work<T> work) {
    return use(isAbsent() ? SQLITE + ":memory:" : url, work);
  }

  /** All of it happens, or none. */
  <T> T write(Work<T> work) {
    home.ifPresent(folder -> folder.toFile().mkdirs());
    return use(url, sql -> sql.transaction(work));
  }

  private <T> T use(String address, Work<T> work) {
    boolean postgres = address.startsWith(POSTGRES);
    Properties settings = new Properties();
    settings.putAll(
        postgres
            ? Map.of(
                "connectTimeout",
                "5",
                "loginTimeout",
                "10",
                "socketTimeout",
                "30",
                "ApplicationName",
                "Spinrig")
            : Map.of(
                "busy_timeout", "30000", "transaction_mode", "IMMEDIATE", "cache_size", "-32000"));
    try (Connection connection = DriverManager.getConnection(address, settings)) {
      Sql sql = new Sql(connection);
      Migrations.apply(sql, postgres);
      return work.on(sql);
    } catch (SQLException e) {
      throw Place.of(name())
          .error(
              String.valueOf(e.getMessage()).replace(url, name()).lines().findFirst().orElse(""));
    }
  }
}
