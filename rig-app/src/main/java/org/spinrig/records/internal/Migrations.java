package org.spinrig.records.internal;

import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.spinrig.input.internal.TextFiles;

/** Brings a database to this release's version. A script that was released is never edited. */
final class Migrations {
  static final int LATEST = 1;
  private static final long POSTGRES_LOCK = 0x5350494e524947L;

  private Migrations() {}

  static void apply(Sql sql, boolean postgres) throws SQLException {
    if (version(sql, postgres) == LATEST) {
      return;
    }
    sql.transaction(
        locked -> {
          // Stations may meet an empty database together. SQLite's transaction is its own lock.
          if (postgres) {
            locked.run("SELECT pg_advisory_xact_lock(?)", POSTGRES_LOCK);
          }
          locked.run(
              "CREATE TABLE IF NOT EXISTS spinrig_versions (version INTEGER PRIMARY KEY, applied"
                  + " TEXT NOT NULL)");
          for (int next = version(locked, postgres) + 1; next <= LATEST; next++) {
            for (String statement : script(next).split(";\\s*\\n", -1)) {
              if (!statement.isBlank()) {
                locked.run(statement);
              }
            }
            locked.run(
                "INSERT INTO spinrig_versions VALUES (?, ?)", next, Instant.now().toString());
          }
          return LATEST;
        });
  }

  private static int version(Sql sql, boolean postgres) throws SQLException {
    String exists =
        postgres
            ? "SELECT 1 WHERE to_regclass('spinrig_versions') IS NOT NULL"
            : "SELECT 1 FROM sqlite_master WHERE name = 'spinrig_versions'";
    int version =
        sql.list(exists, List.of(), row -> 1).isEmpty()
            ? 0
            : sql.list("SELECT MAX(version) FROM spinrig_versions", List.of(), row -> row.getInt(1))
                .get(0);
    if (version > LATEST) {
      throw new SQLException(
          "written by a newer Spinrig, in version " + version + "; this one knows up to " + LATEST);
    }
    return version;
  }

  private static String script(int version) {
    return TextFiles.resource(Migrations.class, version + ".sql");
  }
}
