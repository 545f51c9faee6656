package org.spinrig.hardware.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spinrig.devices.internal.Claim;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.devices.internal.Interlock;
import org.spinrig.devices.internal.SampleSource;
import org.spinrig.devices.internal.SourceKind;
import org.spinrig.devices.internal.Valve;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.labjack.internal.T7Digital;
import org.spinrig.labjack.internal.T7Source;
import org.spinrig.modbus.internal.Inverter;
import org.spinrig.modbus.internal.ModbusLink;
import org.spinrig.modbus.internal.Profile;
import org.spinrig.modbus.internal.Regulator;
import org.spinrig.stand.internal.Pneumatics;
import org.spinrig.stand.internal.Stand;
import org.spinrig.stand.internal.ValveSpec;
import org.spinrig.turbine.internal.TurbineDrive;

/** Builds a stand's drivers from its rig file, touching no device. */
public final class Hardware {
  private static final List<String> MODBUS_PROFILES = List.of("alicat-pc", "delta-ms300");

  private final List<Drive> drives = new ArrayList<>();
  private final List<SampleSource> sources = new ArrayList<>();
  private final Map<String, Valve> regulators = new LinkedHashMap<>();
  private final Map<String, T7Digital> lines = new LinkedHashMap<>();
  private final List<Claim> claims = new ArrayList<>();

  private Hardware() {}

  public static Equipment of(Stand stand) {
    Map<String, SourceKind> sourceKinds = new TreeMap<>();
    ServiceLoader.load(SourceKind.class).forEach(kind -> sourceKinds.put(kind.profile(), kind));
    List<String> profiles =
        Stream.concat(MODBUS_PROFILES.stream(), sourceKinds.keySet().stream()).toList();
    Hardware found = new Hardware();
    stand
        .devices()
        .forEach(
            (name, settings) -> {
              String profile = settings.get("profile").choice("profile", profiles);
              SourceKind kind = sourceKinds.get(profile);
              if (kind == null) {
                found.addModbus(name, settings, Profile.bundled(profile));
              } else {
                found.addSource(name, kind.create(name, settings, stand));
              }
              ModbusLink link = ModbusLink.of(name, settings);
              found.claims.add(0, new StandLock(link.label(), link::identity));
            });
    stand.air().ifPresent(found::addTurbine);
    Value devices = stand.file().root().get("devices");
    if (found.drives.size() != 1 || found.sources.size() != 1) {
      throw devices.error(
          "a stand needs one drive (an inverter, or a speed_control section) and one acquisition"
              + " device, but has "
              + found.drives.size()
              + " and "
              + found.sources.size());
    }
    if (!found.regulators.isEmpty()) {
      throw devices.error(
          "no valve uses "
              + String.join(", ", found.regulators.keySet())
              + ", so it would have no safe state");
    }
    if (found.drives.get(0).watchdog().isEmpty() && stand.failSafe().isEmpty()) {
      throw devices.error(
          "no watchdog would stop the drive if Spinrig died. Turn one on, or name the stand's"
              + " external fail-safe, as in 'fail_safe: heartbeat relay K1'");
    }
    List<Interlock> interlocks =
        stand.interlocks().stream()
            .map(
                entry ->
                    entry
                        .section()
                        .get("device")
                        .lookUp("device with digital inputs", found.lines)
                        .interlock(entry.key(), entry.section()))
            .toList();
    return new Equipment(found.drives.get(0), found.sources.get(0), interlocks, found.claims);
  }

  private void addSource(String name, SampleSource source) {
    sources.add(source);
    if (source instanceof T7Source t7) {
      lines.put(name, t7.digital());
      claims.add(t7.lease());
    }
  }

  private void addModbus(String name, Section settings, Profile profile) {
    if (profile.root().get("kind").text().equals("inverter")) {
      drives.add(new Inverter(name, settings, profile));
    } else {
      regulators.put(name, new Regulator(name, settings, profile));
    }
  }

  private void addTurbine(Pneumatics air) {
    Map<String, Valve> valves = new LinkedHashMap<>();
    for (ValveSpec valve : air.valves()) {
      Value device = valve.settings().get("device");
      valves.put(
          valve.name(),
          valve.isSolenoid()
              ? device.lookUp("device with digital outputs", lines).solenoid(valve)
              : device.lookUp("unused pressure controller", regulators));
      regulators.remove(device.text());
    }
    drives.add(new TurbineDrive(air, valves));
  }
}
