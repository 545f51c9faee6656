package org.spinrig.hardware.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.devices.internal.SampleSource;
import org.spinrig.devices.internal.SourceKind;
import org.spinrig.modbus.internal.Inverter;
import org.spinrig.modbus.internal.Profile;
import org.spinrig.stand.internal.Stand;

/** Builds a stand's drivers from its rig file, touching no device. */
public final class Hardware {
  private static final List<String> INVERTERS = List.of("delta-ms300");

  private Hardware() {}

  public static Equipment of(Stand stand) {
    Map<String, SourceKind> sourceKinds = new TreeMap<>();
    ServiceLoader.load(SourceKind.class).forEach(kind -> sourceKinds.put(kind.profile(), kind));
    List<String> profiles =
        Stream.concat(INVERTERS.stream(), sourceKinds.keySet().stream()).toList();
    List<Drive> drives = new ArrayList<>();
    List<SampleSource> sources = new ArrayList<>();
    stand
        .devices()
        .forEach(
            (name, settings) -> {
              String profile = settings.get("profile").choice("profile", profiles);
              SourceKind kind = sourceKinds.get(profile);
              if (kind != null) {
                sources.add(kind.create(name, settings, stand));
              } else {
                drives.add(new Inverter(name, settings, Profile.bundled(profile)));
              }
            });
    if (drives.size() != 1 || sources.size() != 1) {
      throw stand
          .file()
          .root()
          .get("devices")
          .error(
              "a stand needs one drive and one acquisition device, but has "
                  + drives.size()
                  + " and "
                  + sources.size());
    }
    return new Equipment(drives.get(0), sources.get(0));
  }
}
