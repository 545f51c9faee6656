package org.spinrig.cli.internal;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.spinrig.bench.internal.TestRun;
import org.spinrig.report.internal.Reports;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.results.internal.Table;
import org.spinrig.sequencer.internal.Sequencer;

/** What follows a run's stop: the alarm, the verdict and the report. */
final class Conclusion {
  private Conclusion() {}

  static void alarm(TestRun run, Sequencer.Ending ending) {
    if (!ending.safe()) {
      String bar = "!".repeat(78);
      Stream.of(
              bar,
              run.order().plan().stand().frame().isPresent()
                  ? "SAFE STATE NOT CONFIRMED. THE FRAME MAY STILL BE LOADED. USE THE EMERGENCY"
                      + " STOP."
                  : ending.undriven()
                      ? "SAFE STATE NOT CONFIRMED. THE ROTOR MAY STILL BE TURNING. KEEP THE GUARDS"
                          + " SHUT."
                      : "SAFE STATE NOT CONFIRMED. THE ROTOR MAY STILL BE DRIVEN. USE THE EMERGENCY"
                          + " STOP.",
              ending.how(),
              bar)
          .forEach(Terminal::warn);
    }
  }

  /** Gives the exit code. */
  static int report(TestRun test, Sequencer.Ending ending, boolean json) {
    Path folder = test.folder().path();
    test.harm().forEach(harm -> Terminal.warn("warning: in the simulation, " + harm));
    try {
      JudgedRun run = JudgedRun.of(test.folder());
      Terminal.show(run, json);
      ending
          .halt()
          .filter(halt -> run.log().cause().isEmpty())
          .ifPresent(halt -> Terminal.warn("The run ended early: " + halt.cause()));
      Reports.write(run, folder);
      test.conclude(run);
      (json ? Terminal.ERR : Terminal.OUT)
          .println(Table.printable("Report: " + test.folder().report()));
      return TestRun.exitCode(ending, run);
    } catch (RuntimeException | Error e) {
      // The rig has moved, so this must not look like bad input.
      Main.report(e);
      ending.halt().ifPresent(halt -> Terminal.warn("The run ended early: " + halt.cause()));
      Terminal.warn("What was recorded is in " + folder + "; 'rig analyze' can judge it.");
      test.giveUp("no report could be written: " + e.getMessage());
      return TestRun.leastCode(ending);
    }
  }
}
