package org.spinrig.doctor.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.spinrig.devices.internal.Checkup;
import org.spinrig.devices.internal.Device;
import org.spinrig.json.internal.Json;
import org.spinrig.results.internal.Table;
import org.spinrig.units.internal.Figures;

/** What {@code rig doctor} found. A problem is anything that would keep a run from starting. */
public record Diagnosis(
    List<Examined> devices, List<Level> channels, List<Polled> inputs, List<String> problems) {
  public record Examined(Device device, Checkup checkup) {}

  /** An interlock or a slow channel. */
  public record Polled(String name, String reading) {}

  public List<Table> tables() {
    return List.of(
        new Table(
            "Devices",
            List.of("Device", "Identity", "Round trip", "State", "Watchdog"),
            devices.stream()
                .map(
                    each ->
                        List.of(
                            each.device().part().label(),
                            fact(each, "identity"),
                            Figures.of(Math.rint(1e4 * each.checkup().roundTrip()) / 10, "ms"),
                            fact(each, "state"),
                            fact(each, "watchdog")))
                .toList()),
        new Table(
            "Channels",
            List.of("Channel", "Level", "Noise (r.m.s.)", "Room to the end of its range"),
            channels.stream()
                .map(
                    each ->
                        List.of(
                            each.channel().name(),
                            each.describe(),
                            Figures.readable(each.noise(), each.channel().unit()),
                            Figures.readable(each.room(), "um")))
                .toList()),
        new Table(
            "Inputs",
            List.of("Input", "Reads"),
            inputs.stream().map(each -> List.of(each.name(), each.reading())).toList()));
  }

  private static String fact(Examined examined, String key) {
    return examined.checkup().facts().getOrDefault(key, "-");
  }

  public ObjectNode json() {
    ObjectNode json = Json.object().put("format", 1).put("ready", problems.isEmpty());
    ArrayNode list = json.putArray("devices");
    for (Examined each : devices) {
      ObjectNode entry =
          list.addObject()
              .put("name", each.device().name())
              .put("profile", each.device().profile())
              .put("round_trip_s", each.checkup().roundTrip());
      List.of("identity", "state", "watchdog")
          .forEach(key -> entry.put(key, each.checkup().facts().get(key)));
    }
    ArrayNode levels = json.putArray("channels");
    channels.forEach(
        each ->
            levels
                .addObject()
                .put("name", each.channel().name())
                .put("unit", each.channel().unit())
                .put("mean", each.mean())
                .put("noise", each.noise())
                .put("gap_um", each.gap())
                .put("room_um", each.room()));
    ArrayNode polled = json.putArray("inputs");
    inputs.forEach(
        each -> polled.addObject().put("name", each.name()).put("reading", each.reading()));
    json.set("problems", Json.tree(problems));
    return json;
  }
}
