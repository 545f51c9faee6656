package org.spinrig.doctor.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spinrig.devices.internal.Checkup;
import org.spinrig.devices.internal.Claim;
import org.spinrig.devices.internal.Device;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.devices.internal.Gauge;
import org.spinrig.devices.internal.Interlock;
import org.spinrig.input.internal.Section;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Figures;

/** Examines every device, so that one fault does not hide the next. */
public final class Doctor {
  private final Stand stand;
  private final Equipment equipment;
  private final List<String> problems = new ArrayList<>();
  private final Set<String> unreachable = new HashSet<>();

  private Doctor(Stand stand, Equipment equipment) {
    this.stand = stand;
    this.equipment = equipment;
  }

  /**
   * Closes the equipment.
   *
   * @throws DeviceException if a controller on this computer has the stand, whose watchdogs our
   *     reads would feed
   */
  public static Diagnosis examine(Stand stand, Equipment equipment) {
    try (equipment) {
      equipment.claims().stream().filter(Claim::isLocal).forEach(Claim::take);
      Doctor doctor = new Doctor(stand, equipment);
      List<Diagnosis.Examined> devices = equipment.devices().stream().map(doctor::examine).toList();
      List<Diagnosis.Polled> inputs = doctor.poll();
      return new Diagnosis(devices, doctor.listen(), inputs, doctor.problems);
    }
  }

  private Diagnosis.Examined examine(Device device) {
    Checkup checkup = new Checkup();
    try {
      device.claims().stream().filter(claim -> !claim.isLocal()).forEach(Claim::take);
      device.part().examine(checkup);
    } catch (DeviceException e) {
      checkup.state("NOT READY");
      unreachable.add(device.name());
      problems.add(String.valueOf(e.getMessage()));
    }
    checkup.problems().forEach(problem -> problems.add(device.part().label() + ": " + problem));
    return new Diagnosis.Examined(device, checkup);
  }

  private List<Diagnosis.Polled> poll() {
    List<Diagnosis.Polled> inputs = new ArrayList<>();
    for (int i = 0; i < equipment.interlocks().size(); i++) {
      Interlock interlock = equipment.interlocks().get(i);
      attempt(
          List.of(stand.interlocks().get(i).section()),
          () ->
              inputs.add(
                  new Diagnosis.Polled(
                      interlock.name(),
                      interlock.isClosed()
                          ? "closed"
                          : "OPEN: nothing starts until it is closed")));
    }
    for (Gauge gauge : equipment.gauges()) {
      attempt(
          List.of(gauge.channel().settings()),
          () -> {
            double value = gauge.value();
            inputs.add(
                new Diagnosis.Polled(
                    gauge.channel().name(), Figures.of(value, gauge.channel().unit())));
            gauge.channel().objection(value).ifPresent(problems::add);
          });
    }
    return inputs;
  }

  private List<Level> listen() {
    List<Level> levels = new ArrayList<>();
    attempt(
        stand.wiring(),
        () -> {
          Listener listener = new Listener(equipment.source().connect());
          equipment.source().start(listener);
          listener.await(equipment.source().label()).ifPresent(problems::add);
          levels.addAll(listener.levels());
        });
    levels.forEach(level -> level.problem(stand.limits()).ifPresent(problems::add));
    return levels;
  }

  /** Passed over if one of these is on a device whose fault is known already. */
  private void attempt(List<Section> wired, Runnable look) {
    try {
      if (wired.stream().noneMatch(each -> unreachable.contains(each.get("device").text()))) {
        look.run();
      }
    } catch (DeviceException e) {
      problems.add(String.valueOf(e.getMessage()));
    }
  }
}
