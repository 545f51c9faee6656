package org.spinrig.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.spinrig.json.internal.Json;
import org.spinrig.results.internal.BalanceTables;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.results.internal.ResultJson;
import org.spinrig.results.internal.Table;
import org.spinrig.results.internal.Tables;

/**
 * Results go to standard output, and everything else to standard error. Both are UTF-8, but for a
 * Windows console.
 */
final class Terminal {
  static final PrintStream OUT =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, charset());
  static final PrintStream ERR =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset());

  private Terminal() {}

  /** A Windows console shows bytes by its own code page. */
  private static Charset charset() {
    return File.separatorChar == '\\' && isInteractive()
        ? Objects.requireNonNull(System.console()).charset()
        : StandardCharsets.UTF_8;
  }

  /** On some Java versions a console exists even for a pipe, and only a newer method tells. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isInteractive() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  static void warn(String line) {
    ERR.println(Table.printable(line));
  }

  static void json(JsonNode document) {
    OUT.println(Json.write(document, true));
  }

  static void show(PrintStream to, Table table) {
    if (!table.rows().isEmpty()) {
      to.println(table.text());
    }
  }

  /** With {@code json}, the table goes to standard error. */
  static void show(JudgedRun run, boolean json) {
    PrintStream to = json ? ERR : OUT;
    run.balances()
        .forEach(balanced -> BalanceTables.of(balanced).forEach(table -> show(to, table)));
    show(to, Tables.checks(run.checks()));
    show(to, Tables.resonances(run.findings()));
    show(to, Tables.whirls(run.findings()));
    run.diagnosis().ifPresent(fit -> to.println(Table.printable("Diagnosis: " + fit.summary())));
    run.coning()
        .forEach(
            (step, coning) -> to.println(Table.printable("Coning in " + step + ": " + coning)));
    run.warnings().forEach(warning -> warn("warning: " + warning));
    to.println(
        Table.printable(
            run.verdict().toUpperCase(Locale.ROOT)
                + (run.log().info().simulated() ? " (SIMULATED)" : "")
                + ": "
                + run.reason()));
    to.println(
        Table.printable(
            "Safe state "
                + (run.log().safeStateConfirmed() ? "confirmed: " : "NOT CONFIRMED: ")
                + run.log().safeState()));
    if (json) {
      json(ResultJson.of(run));
    }
  }
}
