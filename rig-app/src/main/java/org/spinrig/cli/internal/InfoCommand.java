package org.spinrig.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.spinrig.input.internal.Place;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.InventoryViews;
import org.spinrig.results.internal.Table;
import org.spinrig.runs.internal.Inventory;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.runs.internal.RunLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "List a run's channels, and verify its checksums.")
final class InfoCommand implements Callable<Integer> {
  @Parameters(paramLabel = "RUN", description = "A run folder, or its recording.tdms.")
  private Path path = Path.of("");

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Override
  public Integer call() {
    if (!Files.exists(path)) {
      throw Place.of(path).error("no such file");
    }
    RunFolder folder =
        new RunFolder(
            path.endsWith("recording.tdms") ? path.resolveSibling(".").normalize() : path);
    RunLog log = new RunLog(folder);
    Inventory inventory = Inventory.of(folder.open(log), log);
    String ending = log.earlyEnd().orElse("finished");
    inventory.warnings().forEach(warning -> Terminal.warn("warning: " + warning));
    if (json) {
      Terminal.json(InventoryViews.json(inventory, log));
    } else {
      Terminal.show(Terminal.OUT, InventoryViews.table(inventory));
      Terminal.OUT.println(
          Table.printable(
              "Run: "
                  + ending
                  + log.cause().map(cause -> ": " + cause).orElse("")
                  + (log.info().simulated() ? " (SIMULATED)" : "")));
      Terminal.OUT.println(
          "Checksums: "
              + (!log.isSealed()
                  ? "none in this format"
                  : inventory.damage().isEmpty() ? "good" : "DAMAGED"));
    }
    return inventory.damage().isEmpty() ? ExitCodes.PASS : ExitCodes.INCONCLUSIVE;
  }
}
