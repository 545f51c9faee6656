package org.spinrig.modbus.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.WatchdogTime;
import org.spinrig.input.internal.Section;
import org.spinrig.modbus.internal.Profile.Register;
import org.spinrig.modbus.internal.Profile.Setting;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/** A variable-frequency drive, run as its profile says. */
public final class Inverter implements Drive {
  private final Profile profile;
  private final SharedLink link;
  private final double speedPerHertz;
  private final OptionalDouble watchdog;
  private final Register reference;
  private final Register output;
  private final Register fault;
  private final Setting stopped;
  private final Setting stopping;
  private final int watchdogFault;
  private final List<Setting> stop;
  private final Deque<Setting> ownSettings = new ArrayDeque<>();
  private volatile boolean running;
  private volatile boolean inhibited;
  private volatile boolean armed;
  private boolean leftRunning;
  private int lastReference = -1;

  public Inverter(String name, Section settings, Profile profile) {
    settings.allow("profile", "tcp", "unit", "speed_per_hertz", "watchdog");
    this.profile = profile;
    link = new SharedLink(ModbusLink.of(name, settings));
    speedPerHertz = settings.get("speed_per_hertz").positive(Dimension.SPEED);
    watchdog = WatchdogTime.read(settings);
    stopping = profile.setting(profile.root().get("stopping"));
    watchdogFault = profile.root().get("watchdog_fault").integer(1, 0xFFFF);
    reference = profile.register("reference");
    output = profile.register("output");
    fault = profile.register("fault");
    stopped = profile.setting(profile.root().get("stopped"));
    stop = profile.settings("stop");
  }

  @Override
  public String label() {
    return link.label();
  }

  @Override
  public void connect(double highestSpeed) {
    Drive.Status status = status();
    if (status.fault() != null) {
      throw new DeviceException(
          label(), "it reports " + status.fault() + "; find the cause and reset it at the drive");
    }
    link.inTurn(profile::checkRequirements);
    if (status.state() == Drive.State.DRIVING) {
      leftRunning = true;
      stop();
    }
    double reach = link.ask(profile.register("highest_output")::read) * speedPerHertz;
    if (highestSpeed > reach * (1 + 1e-9)) {
      throw new DeviceException(
          label(),
          "its highest frequency gives "
              + Speeds.text(reach)
              + ", but the sequence needs "
              + Speeds.text(highestSpeed));
    }
  }

  @Override
  public OptionalDouble watchdog() {
    return watchdog;
  }

  @Override
  public List<String> armWatchdog() {
    List<String> notes = new ArrayList<>();
    if (leftRunning) {
      notes.add("The drive was running at the start, and was stopped first.");
    }
    if (link.ask(fault::read) == watchdogFault) {
      // Only this fault is ours to reset: it says that the last controller died. The stop keeps the
      // reset from restarting it.
      stop();
      profile.settings("reset").forEach(setting -> link.inTurn(setting::write));
      notes.add("The drive's watchdog had stopped it before this run. That fault was reset.");
    }
    watchdog.ifPresent(this::setWatchdog);
    armed = true;
    String left = status().fault();
    if (left != null) {
      throw new DeviceException(label(), "it reports " + left + "; reset it at the drive");
    }
    return notes;
  }

  @Override
  public void inhibit() {
    inhibited = true;
  }

  private void setWatchdog(double watchdogTime) {
    Register time = profile.register("watchdog_time");
    List<Setting> wanted = new ArrayList<>(profile.settings("watchdog"));
    wanted.add(new Setting(time, time.encode(watchdogTime)));
    for (Setting setting : wanted) {
      int own = link.ask(free -> free.read(setting.register().address(), 1))[0];
      if (!setting.matches(own)) {
        ownSettings.push(new Setting(setting.register(), own));
        link.inTurn(setting::write);
        if (!link.ask(setting::holds)) {
          throw new DeviceException(
              label(),
              "it did not keep its watchdog setting in register " + setting.register().address());
        }
      }
    }
  }

  @Override
  public void release() {
    while (!ownSettings.isEmpty()) {
      link.inTurn(ownSettings.pop()::write);
    }
  }

  @Override
  public void run(double speed) {
    int word = reference.encode(speed / speedPerHertz);
    // The reference goes first, or the drive would start towards its last one.
    if (word != lastReference || !running) {
      energise(new Setting(reference, word));
      lastReference = word;
    }
    if (!running) {
      running = true;
      profile.settings("run").forEach(this::energise);
    }
  }

  private void energise(Setting setting) {
    link.inTurn(
        free -> {
          if (!inhibited) {
            setting.write(free);
          }
        });
  }

  @Override
  public void stop() {
    running = false;
    link.atOnce(free -> stop.forEach(setting -> setting.write(free)));
  }

  @Override
  public Drive.Status status() {
    int[] addresses = {fault.address(), stopped.register().address(), output.address()};
    int first = IntStream.of(addresses).min().orElseThrow();
    int[] words =
        link.ask(free -> free.read(first, IntStream.of(addresses).max().orElseThrow() - first + 1));
    String code = String.valueOf((int) fault.decode(words[addresses[0] - first]));
    int state = words[addresses[1] - first];
    return new Drive.Status(
        stopped.matches(state)
            ? Drive.State.STOPPED
            : stopping.matches(state) ? Drive.State.STOPPING : Drive.State.DRIVING,
        output.decode(words[addresses[2] - first]) * speedPerHertz,
        0,
        code.equals("0") || (!armed && code.equals(String.valueOf(watchdogFault)))
            ? null
            : "fault "
                + code
                + " ("
                + profile.root().section("faults").text(code, "see its manual")
                + ")",
        Map.of());
  }

  @Override
  public void close() {
    link.close();
  }
}
