package org.spinrig.modbus.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Drive;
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
  private final double watchdogTime;
  private final Register reference;
  private final Register output;
  private final Register fault;
  private final Setting stopped;
  private final List<Setting> stop;
  private final Deque<Setting> ownSettings = new ArrayDeque<>();
  private volatile boolean running;
  private int lastReference = -1;

  public Inverter(String name, Section settings, Profile profile) {
    settings.allow("profile", "tcp", "unit", "speed_per_hertz", "watchdog");
    this.profile = profile;
    link = new SharedLink(ModbusLink.of(name, settings));
    speedPerHertz = settings.get("speed_per_hertz").positive(Dimension.SPEED);
    watchdogTime = settings.positive("watchdog", Dimension.TIME, 1);
    if (watchdogTime < 0.5 || watchdogTime > 10) {
      throw settings.get("watchdog").error("must be from 0.5 s to 10 s");
    }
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
  public void armWatchdog() {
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
      link.inTurn(new Setting(reference, word)::write);
      lastReference = word;
    }
    if (!running) {
      running = true;
      profile.settings("run").forEach(setting -> link.inTurn(setting::write));
    }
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
    return new Drive.Status(
        stopped.matches(words[addresses[1] - first]),
        output.decode(words[addresses[2] - first]) * speedPerHertz,
        0,
        code.equals("0")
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
