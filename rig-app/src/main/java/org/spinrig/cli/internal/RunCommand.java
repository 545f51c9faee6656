package org.spinrig.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinrig.devices.internal.Pacer;
import org.spinrig.hardware.internal.Hardware;
import org.spinrig.input.internal.Place;
import org.spinrig.plan.internal.Plan;
import org.spinrig.report.internal.Reports;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.results.internal.Table;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.runs.internal.RunInfo;
import org.spinrig.sequencer.internal.Sequencer;
import org.spinrig.simulation.internal.Scenario;
import org.spinrig.simulation.internal.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Run a sequence, and leave a run folder with its report.")
final class RunCommand implements Callable<Integer> {
  @Mixin private SequenceOptions sequence = new SequenceOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The new run folder (default: one under runs/).")
  private @Nullable Path out;

  @Option(names = "--serial", paramLabel = "TEXT", description = "The unit under test.")
  private String serial = "";

  @Option(names = "--operator", paramLabel = "TEXT", description = "Who runs it.")
  private String operator = "";

  @Option(names = "--yes", description = "Confirm every prompt. Only with --sim.")
  private boolean yes;

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Mixin private SimOptions sim = new SimOptions();

  @Override
  public Integer call() {
    Plan plan = sequence.read().plan();
    Optional<Scenario> scenario = sim.scenario(plan);
    if (scenario.isEmpty()) {
      if (yes) {
        throw Place.of("--yes")
            .error("only with --sim; on a real stand a person must confirm each prompt");
      }
      return run(
          new Sequencer(
              plan, Hardware.of(plan.stand()), Pacer.NONE, new ConsoleOperator(false, false)),
          () -> {});
    }
    try (Simulation simulation = Simulation.inLockstep(plan.stand(), scenario.get())) {
      return run(
          new Sequencer(
              plan,
              Hardware.of(simulation.stand()),
              simulation.pacer(),
              new ConsoleOperator(true, yes).withHands(simulation::fit)),
          () -> {
            simulation.harm().forEach(harm -> Terminal.warn("warning: in the simulation, " + harm));
          });
    }
  }

  private int run(Sequencer sequencer, Runnable afterStop) {
    RunInfo info = new RunInfo(serial, operator, Main.software(), sim.description());
    Path folder = out != null ? out : newFolder(info.simulated());
    Interruptions interruptions = new Interruptions(sequencer, new RunFolder(folder));
    return interruptions.guard(
        () -> {
          Sequencer.Ending ending;
          ProgressLine progress = new ProgressLine(sequencer::progress, info.simulated());
          try (progress) {
            ending = sequencer.run(folder, info);
          }
          alarm(ending);
          int least =
              !ending.safe()
                  ? ExitCodes.UNSAFE
                  : ending.refused() ? ExitCodes.BAD_INPUT : ExitCodes.ENDED_EARLY;
          if (!interruptions.mayReport(least)) {
            Terminal.warn(
                (ending.safe() ? "Safe state confirmed: " : "Safe state NOT CONFIRMED: ")
                    + ending.how());
            Terminal.warn(
                "No report was written; 'rig analyze " + folder + " --out DIR' writes one.");
            return least;
          }
          afterStop.run();
          int code = report(ending, folder, least);
          // Again, so that it is the last thing on the screen.
          alarm(ending);
          return code;
        });
  }

  private static void alarm(Sequencer.Ending ending) {
    if (!ending.safe()) {
      String bar = "!".repeat(78);
      Stream.of(
              bar,
              ending.undriven()
                  ? "SAFE STATE NOT CONFIRMED. THE ROTOR MAY STILL BE TURNING. KEEP THE GUARDS"
                      + " SHUT."
                  : "SAFE STATE NOT CONFIRMED. THE ROTOR MAY STILL BE DRIVEN. USE THE EMERGENCY"
                      + " STOP.",
              ending.how(),
              bar)
          .forEach(Terminal::warn);
    }
  }

  private int report(Sequencer.Ending ending, Path folder, int least) {
    try {
      JudgedRun run = JudgedRun.of(new RunFolder(folder));
      Terminal.show(run, json);
      ending
          .halt()
          .filter(halt -> run.log().cause().isEmpty())
          .ifPresent(halt -> Terminal.warn("The run ended early: " + halt.cause()));
      Reports.write(run, folder);
      (json ? Terminal.ERR : Terminal.OUT)
          .println(Table.printable("Report: " + folder.resolve("report.html")));
      return ending.safe() && ending.halt().isEmpty() ? run.exitCode() : least;
    } catch (RuntimeException | Error e) {
      // The rig has moved, so this must not look like bad input.
      Main.report(e);
      ending.halt().ifPresent(halt -> Terminal.warn("The run ended early: " + halt.cause()));
      Terminal.warn("What was recorded is in " + folder + "; 'rig analyze' can judge it.");
      return least;
    }
  }

  private Path newFolder(boolean simulated) {
    String stem =
        String.valueOf(sequence.file().getFileName())
            .replaceFirst("\\.ya?ml$", "")
            .replaceAll("[^\\w-]", "_");
    String name =
        LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT))
            + "-"
            + stem
            + (simulated ? "-sim" : "");
    return Stream.iterate(1, n -> n + 1)
        .map(n -> Path.of("runs", n == 1 ? name : name + "-" + n))
        .filter(path -> !Files.exists(path))
        .findFirst()
        .orElseThrow();
  }
}
