package org.spinrig.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinrig.bench.internal.ThisStation;
import org.spinrig.input.internal.Place;
import org.spinrig.records.internal.Database;
import org.spinrig.records.internal.Outbox;
import picocli.CommandLine.Option;

/** Where runs are filed. */
final class RecordOptions {
  static final Path RUNS = ThisStation.RUNS;

  @Option(
      names = "--db",
      paramLabel = "URL",
      description =
          "JDBC URL of the records (default: "
              + ThisStation.DATABASE_VARIABLE
              + ", or SQLite under runs/).")
  private @Nullable String url;

  Outbox outbox() {
    return new Outbox(
        RUNS,
        Optional.ofNullable(url)
            .map(given -> new Database(Place.of("--db"), given))
            .orElseGet(ThisStation::database));
  }

  static void warn(String trouble) {
    Terminal.warn("warning: records: " + trouble);
  }
}
