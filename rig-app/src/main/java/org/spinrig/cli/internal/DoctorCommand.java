package org.spinrig.cli.internal;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.spinrig.doctor.internal.Diagnosis;
import org.spinrig.doctor.internal.Doctor;
import org.spinrig.hardware.internal.Hardware;
import org.spinrig.input.internal.Section;
import org.spinrig.json.internal.Json;
import org.spinrig.lines.internal.SerialPorts;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.Table;
import org.spinrig.simulation.internal.Scenario;
import org.spinrig.simulation.internal.Simulation;
import org.spinrig.stand.internal.Stand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "doctor",
    description = "Reach each device, and report wiring, levels and watchdogs. Nothing is moved.")
final class DoctorCommand implements Callable<Integer> {
  @Parameters(paramLabel = "RIG", description = "The rig file.")
  private Path rig = Path.of("");

  @Option(names = "--sim", description = "Examine simulators of its devices.")
  private boolean simulated;

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Override
  public Integer call() {
    Stand stand = Stand.read(rig);
    Hardware.of(stand).close();
    PrintStream to = json ? Terminal.ERR : Terminal.OUT;
    List<SerialPorts.Found> ports = SerialPorts.list();
    to.println(Table.printable(stand.name() + (simulated ? " (SIMULATED)" : "")) + "\n");
    to.println(
        ports.isEmpty()
            ? "No serial ports were found.\n"
            : new Table(
                    "Ports",
                    List.of("Serial port", "Description", ""),
                    ports.stream()
                        .map(port -> List.of(port.name(), port.description(), port.problem()))
                        .toList())
                .text());
    Diagnosis diagnosis =
        simulated ? examineSimulators(stand) : Doctor.examine(stand, Hardware.of(stand));
    diagnosis.tables().forEach(table -> Terminal.show(to, table));
    stand
        .failSafe()
        .ifPresent(
            name ->
                to.println(
                    Table.printable("Fail-safe, which cannot be tested from here: " + name)));
    diagnosis.problems().forEach(problem -> Terminal.warn("problem: " + problem));
    to.println(diagnosis.problems().isEmpty() ? "No problem found." : "NOT READY.");
    if (json) {
      Terminal.json(
          diagnosis.json().put("simulated", simulated).set("serial_ports", Json.tree(ports)));
    }
    return diagnosis.problems().isEmpty() ? ExitCodes.PASS : ExitCodes.BAD_INPUT;
  }

  private static Diagnosis examineSimulators(Stand stand) {
    try (Simulation simulation =
        Simulation.inLockstep(
            stand, new Scenario(Section.empty(), Section.empty(), List.of(), 1, 1))) {
      simulation.pacer().realTime(true);
      return Doctor.examine(stand, Hardware.of(simulation.stand()));
    }
  }
}
