package org.spinrig.stand.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;

/** Reads the {@code channels} section of a rig file. */
final class ChannelReader {
  private static final List<String> PROBE_KEYS =
      List.of("device", "input", "sensitivity", "plane", "angle", "accuracy", "range");

  private ChannelReader() {}

  static List<Channel> readAll(Section section, Set<String> devices) {
    List<Channel> channels = new ArrayList<>();
    for (Value entry : section.values()) {
      Section settings = entry.section();
      settings.allow(Stream.concat(PROBE_KEYS.stream(), Stream.of("keyphasor", "tacho")).toList());
      settings.get("device").choice("device", devices);
      Value role = settings.oneOf("sensitivity", "keyphasor", "tacho");
      Channel channel =
          role.key().equals("sensitivity")
              ? probe(entry.key(), settings)
              : pulses(entry.key(), settings, role);
      refuseClash(entry, channel, channels);
      channels.add(channel);
    }
    if (channels.stream()
        .noneMatch(each -> each instanceof Channel.Pulses pulses && pulses.keyphasor())) {
      throw section.error(
          "no channel is a keyphasor; without one there is no overspeed trip and no phase");
    }
    if (channels.stream().noneMatch(Channel.Probe.class::isInstance)) {
      throw section.error("no channel is a gap sensor; without one there is no displacement trip");
    }
    return List.copyOf(channels);
  }

  private static Channel probe(String name, Section settings) {
    double voltsPerMetre = settings.get("sensitivity").quantity(Dimension.SENSITIVITY);
    if (voltsPerMetre == 0) {
      throw settings.get("sensitivity").error("must not be zero");
    }
    double scale = 1e6 / voltsPerMetre;
    Section range = settings.section("range").allow("from", "to");
    double from = range.find("from").map(value -> value.quantity(Dimension.VOLTAGE)).orElse(-10.0);
    double to = range.find("to").map(value -> value.quantity(Dimension.VOLTAGE)).orElse(10.0);
    if (from >= to || from < -10 || to > 10) {
      throw range.error("'from' must be under 'to', and both between -10 V and 10 V");
    }
    return new Channel.Probe(
        name,
        "um",
        scale,
        settings.text("plane", name),
        settings.find("angle").map(value -> value.quantity(Dimension.ANGLE)).orElse(0.0),
        settings.nonNegative("accuracy", Dimension.SHARE, 0.01),
        Math.min(from * scale, to * scale),
        Math.max(from * scale, to * scale));
  }

  private static Channel pulses(String name, Section settings, Value role) {
    settings.allow("device", "input", role.key());
    Section pulses = role.section().allow("pulses_per_turn", "edge", "least_swing");
    boolean keyphasor = role.key().equals("keyphasor");
    int perTurn =
        keyphasor
            ? pulses.integer("pulses_per_turn", 1, 4096, 1)
            : pulses.get("pulses_per_turn").integer(1, 4096);
    if (keyphasor && perTurn != 1) {
      throw pulses
          .get("pulses_per_turn")
          .error("a keyphasor gives one pulse a turn; declare a wheel as 'tacho'");
    }
    String edge =
        pulses
            .find("edge")
            .map(value -> value.choice("edge", List.of("rising", "falling")))
            .orElse("rising");
    return new Channel.Pulses(
        name,
        keyphasor,
        perTurn,
        edge.equals("rising"),
        pulses.positive("least_swing", Dimension.VOLTAGE, 0.5));
  }

  private static void refuseClash(Value entry, Channel channel, List<Channel> earlier) {
    int inPlane = 0;
    for (Channel other : earlier) {
      if (channel instanceof Channel.Pulses a
          && other instanceof Channel.Pulses b
          && a.keyphasor() == b.keyphasor()) {
        throw entry.error(
            "'" + b.name() + "' is already the " + (a.keyphasor() ? "keyphasor" : "tacho"));
      }
      if (channel instanceof Channel.Probe a
          && other instanceof Channel.Probe b
          && a.plane().equals(b.plane())) {
        if (++inPlane > 1) {
          throw entry.error("plane '" + a.plane() + "' has two probes already");
        }
        if (Math.abs(Math.sin(a.angle() - b.angle())) < 0.499) {
          throw entry.error(
              "its angle must be at least 30 deg off the line of '"
                  + b.name()
                  + "' to give an orbit");
        }
      }
    }
  }
}
