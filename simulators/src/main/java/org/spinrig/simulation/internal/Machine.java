package org.spinrig.simulation.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.spinrig.foil.internal.FoilModel;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.plant.internal.AirSupply;
import org.spinrig.plant.internal.FoilPlant;
import org.spinrig.plant.internal.Plant;
import org.spinrig.plant.internal.Sensors;
import org.spinrig.plant.internal.WasherPlant;
import org.spinrig.stand.internal.Pneumatics;
import org.spinrig.stand.internal.Stand;
import org.spinrig.stand.internal.ValveSpec;
import org.spinrig.units.internal.Dimension;
import org.spinrig.washer.internal.WasherModel;
import org.spinrig.wire.internal.AlicatPc;
import org.spinrig.wire.internal.DeltaMs300;
import org.spinrig.wire.internal.LinkFaults;
import org.spinrig.wire.internal.T7Lines;

/** Builds the plant that a rig file's model describes, with the simulators of its drive. */
record Machine(Plant plant, LinkFaults link, Section settings) {
  static Machine build(Stand stand, Scenario scenario, Ports ports, T7Lines lines) {
    Section root = stand.file().root();
    if (!root.has("simulation")) {
      throw root.error("to be simulated, a rig file needs 'simulation: {model: FILE}'");
    }
    List<String> ownKeys =
        Stream.concat(
                Sensors.KEYS.stream(),
                (stand.air().isPresent() ? FoilPlant.KEYS : WasherPlant.KEYS).stream())
            .toList();
    Section simulation =
        root.section("simulation")
            .allow(Stream.concat(Stream.of("model"), ownKeys.stream()).toList());
    ModelFile file = ModelFile.read(simulation.get("model").file());
    Section changes =
        scenario
            .changes()
            .allow(Stream.concat(file.kind().keys().stream(), ownKeys.stream()).toList());
    Section settings = simulation.overriddenBy(changes.only(ownKeys));
    Model model = file.with(scenario.setup()).with(changes.only(file.kind().keys())).model();
    stand.requirePlanesAmong(model.planes());
    if (model instanceof WasherModel washer && stand.air().isEmpty()) {
      return washer(washer, stand, settings, ports);
    }
    if (model instanceof FoilModel foil && stand.air().isPresent()) {
      return foil(foil, stand, settings, ports, lines, scenario.seed());
    }
    throw simulation
        .get("model")
        .error("a washer is simulated with an inverter, and a foil rotor with a turbine");
  }

  private static Machine washer(WasherModel model, Stand stand, Section settings, Ports ports) {
    String name = deviceWith("delta-ms300", stand);
    Section drive = Objects.requireNonNull(stand.devices().get(name));
    double speedPerHertz = drive.get("speed_per_hertz").positive(Dimension.SPEED);
    DeltaMs300 inverter =
        new DeltaMs300(
            drive.integer("unit", 1, 255, 1), 1.05 * stand.limits().speed() / speedPerHertz);
    return new Machine(
        new WasherPlant(model, inverter, speedPerHertz, settings),
        ports.serve(name, inverter, 8),
        settings);
  }

  private static Machine foil(
      FoilModel model, Stand stand, Section settings, Ports ports, T7Lines lines, long seed) {
    Map<String, LinkFaults> links = new HashMap<>();
    Pneumatics air = stand.air().orElseThrow();
    Map<String, AlicatPc> regulators = new HashMap<>();
    for (ValveSpec valve : air.valves()) {
      if (!valve.isSolenoid()) {
        String name = valve.settings().get("device").text();
        Section device = Objects.requireNonNull(stand.devices().get(name));
        AlicatPc regulator =
            new AlicatPc(
                device.integer("unit", 1, 255, 1),
                Dimension.PRESSURE.parse("1 " + device.get("reads_in").text()));
        links.put(valve.name(), ports.serve(name, regulator, 8));
        regulators.put(valve.name(), regulator);
      }
    }
    AirSupply supply =
        new AirSupply(
            air, lines, Objects.requireNonNull(regulators.get(air.turbine().name())), settings);
    return new Machine(
        new FoilPlant(model, supply, settings, seed),
        Objects.requireNonNull(links.get(air.turbine().name())),
        settings);
  }

  static String deviceWith(String profile, Stand stand) {
    return stand.devices().entrySet().stream()
        .filter(device -> device.getValue().get("profile").text().equals(profile))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow(
            () ->
                stand
                    .file()
                    .root()
                    .get("devices")
                    .error("this simulation needs a device with profile " + profile));
  }
}
