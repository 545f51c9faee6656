package org.spinrig.simulation.internal;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import org.spinrig.devices.internal.Pacer;
import org.spinrig.input.internal.Section;
import org.spinrig.plant.internal.Plant;
import org.spinrig.plant.internal.Sensors;
import org.spinrig.stand.internal.Stand;
import org.spinrig.wire.internal.LabJackT7;
import org.spinrig.wire.internal.LinkFaults;
import org.spinrig.wire.internal.T7Lines;
import org.spinrig.wire.internal.T7Stream;

/** A simulated stand behind its devices' sockets, moved on by a thread of its own. */
public final class Simulation implements AutoCloseable {
  private static final double IDLE_STEP = 1e-3;

  private final Ports ports;
  private final Plant plant;
  private final T7Stream stream;
  private final LabJackT7 daq;
  private final Timetable timetable;
  private final Pace pace;
  private final T7Lines lines = new T7Lines();
  private final DoubleBinaryOperator displacement;
  private volatile Consumer<Truth> observer = each -> {};
  private final boolean lockstep;
  private final Thread thread = new Thread(this::run, "plant");
  private volatile boolean closing;
  private volatile Truth truth = new Truth(0, 0, false, 0, 0);
  private double time;

  /**
   * The plant as it really is, whatever the sensors say. {@code x} and {@code y} are in the last
   * plane, in metres.
   */
  public record Truth(double time, double speed, boolean driven, double x, double y) {}

  private Simulation(Stand stand, Scenario scenario, Ports ports, boolean lockstep) {
    this.ports = ports;
    this.lockstep = lockstep;

    Machine machine = Machine.build(stand, scenario, ports, lines);
    plant = machine.plant();
    Sensors sensors = new Sensors(stand, plant, machine.settings(), scenario.seed());
    String name = Machine.deviceWith("labjack-t7", stand);
    T7Stream samples =
        ports.stream(
            name,
            Objects.requireNonNull(stand.devices().get(name))
                .integer("stream_port", 1, 65535, 702));
    stream = samples;
    daq = new LabJackT7(sensors, samples, lines);
    LinkFaults daqLink = ports.serve(name, daq, 2);
    Map<String, Runnable> faults = new HashMap<>(plant.faults());
    faults.putAll(sensors.faults());
    faults.put("stream-stall", samples::stall);
    faults.put("stream-overflow", () -> samples.drop(300));
    faults.put("modbus-silence", machine.link()::fallSilent);
    faults.put("modbus-late-reply", machine.link()::answerLate);
    faults.put("modbus-disconnect", machine.link()::disconnect);
    faults.put("daq-silence", daqLink::fallSilent);
    List<Integer> contacts =
        stand.interlocks().stream()
            .map(
                entry ->
                    1
                        << Integer.parseInt(
                            entry.section().get("input").text().substring("FIO".length())))
            .toList();
    lines.ground(contacts.stream().reduce(0, Integer::sum));
    if (!contacts.isEmpty()) {
      faults.put(
          "interlock-open", () -> lines.ground(contacts.stream().skip(1).reduce(0, Integer::sum)));
    }
    displacement =
        plant.displacementIn(
            stand.nominalLayout().planes().get(stand.nominalLayout().planes().size() - 1).name());
    timetable = new Timetable(scenario.faults(), faults);
    pace = new Pace(scenario.speed());
  }

  /** On free loopback ports, and never ahead of a controller that uses {@link #pacer}. */
  public static Simulation inLockstep(Stand stand, Scenario scenario) {
    return start(stand, scenario, true);
  }

  /** At the rig file's addresses, keeping its own time. */
  public static Simulation standalone(Stand stand, Scenario scenario) {
    return start(stand, scenario, false);
  }

  /** Reports what is wrong with the rig file's {@code simulation} section. */
  public static void validate(Stand stand) {
    inLockstep(stand, new Scenario(Section.empty(), Section.empty(), List.of(), 1, 1)).close();
  }

  private static Simulation start(Stand stand, Scenario scenario, boolean lockstep) {
    Ports ports = new Ports(stand, lockstep);
    try {
      Simulation simulation = new Simulation(stand, scenario, ports, lockstep);
      simulation.thread.setDaemon(true);
      simulation.thread.start();
      return simulation;
    } catch (RuntimeException e) {
      ports.close();
      throw e;
    }
  }

  /** The stand with the simulators' addresses in place of its own. */
  public Stand stand() {
    return ports.rewired();
  }

  public Pacer pacer() {
    return pace;
  }

  /**
   * Ends the simulation, lets the machine run down unattended, and gives the damage done in words.
   */
  public List<String> harm() {
    close();
    for (int step = 0; step < 600 / IDLE_STEP && plant.speed() != 0 && !plant.isDriven(); step++) {
      plant.advance(IDLE_STEP);
    }
    return plant.harm().stream().sorted().toList();
  }

  /** The listener is called from the plant's thread, about every 10 ms of rig time. */
  public void observe(Consumer<Truth> listener) {
    observer = listener;
  }

  /** The numbers of the scans that the T7 has dropped. */
  public BitSet droppedScans() {
    return stream.droppedScans();
  }

  public int flashWrites() {
    return lines.flashWrites();
  }

  public Truth truth() {
    return truth;
  }

  /** False if it is still running after this long. */
  public boolean awaitEnd(Duration patience) throws InterruptedException {
    thread.join(patience.toMillis());
    return !thread.isAlive();
  }

  private void run() {
    try {
      while (!closing) {
        double period = daq.scanPeriod();
        boolean flowing = period > 0 && stream.isFlowing();
        if (lockstep && !flowing && time == 0) {
          // Rig time starts with the stream, so that a seed always gives the same run.
          pace.spend(IDLE_STEP, true);
        } else if (!lockstep || !flowing || pace.awaitDemand(stream.scansSent())) {
          pace.spend(advance(period > 0 ? period : IDLE_STEP), lockstep && !flowing);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Moves on until a packet leaves, or for 10 ms. Gives the time that passed. */
  private double advance(double step) {
    double start = time;
    long sent = stream.scansSent();
    // Holding the converter's lock keeps a polled input from seeing half a step.
    synchronized (daq) {
      do {
        timetable.injectDue(time);
        plant.advance(step);
        time += step;
        // Last, because the controller may answer a packet at once.
        daq.scan();
      } while (stream.scansSent() == sent && time - start < 0.01);
    }
    truth =
        new Truth(
            time,
            plant.speed(),
            plant.isDriven(),
            displacement.applyAsDouble(0, 0),
            displacement.applyAsDouble(Math.PI / 2, 0));
    observer.accept(truth);
    return time - start;
  }

  @Override
  public void close() {
    closing = true;
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    ports.close();
  }
}
