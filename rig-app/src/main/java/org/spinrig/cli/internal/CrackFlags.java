package org.spinrig.cli.internal;

import org.jspecify.annotations.Nullable;
import org.spinrig.fatigue.internal.CrackTable;
import picocli.CommandLine.Option;

/** The options that say how a table of crack lengths is laid out. */
final class CrackFlags {
  @Option(names = "--cycles", paramLabel = "COLUMN", description = "A table's column of cycles.")
  private @Nullable String cycles;

  @Option(names = "--crack", paramLabel = "COLUMN", description = "Its column of crack lengths.")
  private @Nullable String crack;

  @Option(
      names = "--specimen",
      paramLabel = "COLUMN",
      description = "The column that tells specimens apart.")
  private @Nullable String specimen;

  @Option(
      names = "--cycles-scale",
      paramLabel = "N",
      description = "1000 if it counts in thousands.")
  private @Nullable String cyclesScale;

  @Option(names = "--crack-unit", paramLabel = "UNIT", description = "Such as mm or in.")
  private @Nullable String crackUnit;

  CrackTable.Columns columns() {
    return new CrackTable.Columns(
        Options.given("--cycles", cycles),
        Options.given("--crack", crack),
        Options.given("--specimen", specimen),
        Options.given("--cycles-scale", cyclesScale),
        Options.given("--crack-unit", crackUnit));
  }
}
