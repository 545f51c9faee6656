package org.spinrig.simulation.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.plant.internal.Plant;
import org.spinrig.plant.internal.Sensors;
import org.spinrig.plant.internal.WasherPlant;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Dimension;
import org.spinrig.washer.internal.WasherModel;
import org.spinrig.wire.internal.DeltaMs300;

/** Builds the plant that a rig file's model describes, with the simulator of its drive. */
record Machine(Plant plant, Section settings) {
  static Machine build(Stand stand, Scenario scenario, Ports ports) {
    Section root = stand.file().root();
    if (!root.has("simulation")) {
      throw root.error("to be simulated, a rig file needs 'simulation: {model: FILE}'");
    }
    List<String> ownKeys = Stream.concat(Sensors.KEYS.stream(), WasherPlant.KEYS.stream()).toList();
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
    String name = deviceWith("delta-ms300", stand);
    Section drive = Objects.requireNonNull(stand.devices().get(name));
    double speedPerHertz = drive.get("speed_per_hertz").positive(Dimension.SPEED);
    DeltaMs300 inverter =
        new DeltaMs300(
            drive.integer("unit", 1, 255, 1), 1.05 * stand.limits().speed() / speedPerHertz);
    ports.serve(name, inverter, 8);
    return new Machine(
        new WasherPlant((WasherModel) model, inverter, speedPerHertz, settings), settings);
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
