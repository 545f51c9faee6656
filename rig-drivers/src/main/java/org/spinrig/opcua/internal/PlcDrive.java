package org.spinrig.opcua.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spinrig.devices.internal.Checkup;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.WatchdogTime;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** A drive behind a PLC, whose program takes a speed and a run bit, and watches our heartbeat. */
final class PlcDrive implements Drive {
  private static final int HEARTBEAT_WRAP = 100;

  private final Plc plc;
  private final Node setpoint;
  private final Node run;
  private final Node running;
  private final Node output;
  private final Optional<Node> fault;
  private final Optional<Node> heartbeat;
  private final Optional<Node> watchdogTime;
  private final OptionalDouble watchdog;
  private volatile boolean started;
  private volatile boolean inhibited;
  private boolean leftRunning;
  private boolean armed;
  private int beat;
  private double ownWatchdogTime = Double.NaN;
  private double lastRpm = Double.NaN;

  PlcDrive(Plc plc, Section nodes, Section device) {
    this.plc = plc;
    nodes.allow("setpoint", "run", "running", "output", "fault", "heartbeat", "watchdog_time");
    Function<Value, Node> node = value -> Node.read(value.key(), value);
    setpoint = node.apply(nodes.get("setpoint"));
    run = node.apply(nodes.get("run"));
    running = node.apply(nodes.get("running"));
    output = node.apply(nodes.get("output"));
    fault = nodes.find("fault").map(node);
    boolean guarded =
        nodes.has("heartbeat")
            || nodes.has("watchdog_time")
            || !device.text("watchdog", "off").equals("off");
    heartbeat = guarded ? Optional.of(node.apply(nodes.get("heartbeat"))) : Optional.empty();
    watchdogTime = guarded ? Optional.of(node.apply(nodes.get("watchdog_time"))) : Optional.empty();
    watchdog = guarded ? WatchdogTime.read(device) : OptionalDouble.empty();
    if (running.id().equals(run.id())) {
      throw nodes
          .get("running")
          .error(
              "this must be the PLC's own word that the drive runs, or a stop could not be"
                  + " confirmed");
    }
  }

  Node setpoint() {
    return setpoint;
  }

  @Override
  public String label() {
    return plc.label();
  }

  @Override
  public void connect(double highestSpeed) {
    plc.connect();
    plc.read(
        Stream.of(Optional.of(setpoint), Optional.of(run), heartbeat, watchdogTime)
            .flatMap(Optional::stream)
            .toList());
    plc.typed(setpoint, Speeds.rpm(highestSpeed));
    Drive.Status status = status();
    leftRunning = status.state() == Drive.State.DRIVING;
    stop();
    if (status.fault() != null) {
      throw new DeviceException(
          label(), "it reports " + status.fault() + "; find the cause and reset it at the PLC");
    }
  }

  void examine(Checkup checkup) {
    Drive.Status status = status();
    checkup
        .state(status.describe())
        .watchdog(
            watchdogTime
                .map(
                    node ->
                        Figures.of(plc.read(List.of(node))[0], "s")
                            + " now; "
                            + (watchdog.isPresent()
                                ? "a run sets " + Figures.of(watchdog.getAsDouble(), "s")
                                : "a run leaves it so"))
                .orElse("none"));
    Optional.ofNullable(status.fault())
        .ifPresent(cause -> checkup.problem("it reports " + cause + "; reset it at the PLC"));
  }

  @Override
  public OptionalDouble watchdog() {
    return watchdog;
  }

  @Override
  public List<String> armWatchdog() {
    armed = true;
    // The first beat must differ from the one that the last run left, or the PLC sees none.
    beat = heartbeat.filter(node -> plc.read(List.of(node))[0] != 0).isPresent() ? 1 : 0;
    feed();
    if (watchdog.isPresent()) {
      List<Node> time = List.of(watchdogTime.orElseThrow());
      ownWatchdogTime = plc.read(time)[0];
      plc.write(time, watchdog.getAsDouble());
      if (Math.abs(plc.read(time)[0] - watchdog.getAsDouble()) > 1e-3) {
        throw new DeviceException(
            label(), "it did not keep its watchdog setting in " + time.get(0));
      }
    }
    return leftRunning
        ? List.of("The drive was running at the start, and was stopped first.")
        : List.of();
  }

  private void feed() {
    beat = (beat + 1) % HEARTBEAT_WRAP;
    // Every second value is zero, so that a bit toggles as a counter changes.
    heartbeat.filter(node -> armed).ifPresent(node -> plc.write(List.of(node), beat % 2 * beat));
  }

  @Override
  public void run(double speed) {
    double rpm = Speeds.rpm(speed);
    if (!inhibited && (rpm != lastRpm || !started)) {
      plc.write(List.of(setpoint), rpm);
      lastRpm = rpm;
    }
    if (!inhibited && !started) {
      started = true;
      plc.write(List.of(run), 1);
    }
  }

  @Override
  public void inhibit() {
    inhibited = true;
  }

  @Override
  public void stop() {
    started = false;
    plc.write(List.of(run, setpoint), 0, 0);
  }

  @Override
  public Drive.Status status() {
    plc.requireAlive();
    feed();
    double[] read = plc.read(Stream.concat(Stream.of(running, output), fault.stream()).toList());
    if (Double.isNaN(read[1])) {
      throw new DeviceException(label(), output + " is not a number");
    }
    Drive.State state =
        read[0] != 0
            ? Drive.State.DRIVING
            : read[1] == 0 ? Drive.State.STOPPED : Drive.State.STOPPING;
    return new Drive.Status(
        state,
        Math.abs(read[1]) * Speeds.RPM,
        0,
        fault.isPresent() && read[2] != 0 ? "fault " + Figures.of(read[2]) : null,
        Map.of());
  }

  @Override
  public void release() {
    if (!Double.isNaN(ownWatchdogTime)) {
      plc.write(List.of(watchdogTime.orElseThrow()), ownWatchdogTime);
    }
  }

  /** The session is the PLC's. */
  @Override
  public void close() {}
}
