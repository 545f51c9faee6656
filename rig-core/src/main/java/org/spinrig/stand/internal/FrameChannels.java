package org.spinrig.stand.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;

/** Reads the {@code channels} of a stand with a load frame: one load cell and one stroke sensor. */
final class FrameChannels {
  private static final double FULL_SCALE_VOLTS = 10;

  private FrameChannels() {}

  static boolean describeAFrame(Section root) {
    return root.section("limits").has("load")
        || root.section("channels").values().stream()
            .anyMatch(entry -> entry.section().has("load_cell"));
  }

  static List<Channel> read(Section section, Set<String> devices) {
    List<Channel> channels = new ArrayList<>();
    Set<String> used = new HashSet<>();
    for (Value entry : section.values()) {
      Section settings =
          entry.section().allow("device", "input", "load_cell", "stroke", "accuracy", "calibrated");
      used.add(settings.get("device").choice("device", devices));
      if (used.size() > 1) {
        throw settings
            .get("device")
            .error("the load cell and the stroke sensor must be on one device");
      }
      settings.find("calibrated").ifPresent(Value::date);
      Value scale = settings.oneOf("load_cell", "stroke");
      boolean load = scale.key().equals("load_cell");
      double perVolt =
          load
              ? scale.quantity(Dimension.LOAD_SCALE) / 1e3
              : scale.quantity(Dimension.STROKE_SCALE) * 1e3;
      if (perVolt == 0) {
        throw scale.error("must not be zero");
      }
      channels.add(
          new Channel.Transducer(
              entry.key(),
              load ? "kN" : "mm",
              Calibration.ofScale(perVolt),
              FULL_SCALE_VOLTS * Math.abs(perVolt),
              settings.nonNegative("accuracy", Dimension.SHARE, 0.005)));
    }
    if (!channels.stream().map(Channel::unit).sorted().toList().equals(List.of("kN", "mm"))) {
      throw section.error(
          "a load frame needs one channel with 'load_cell' and one with 'stroke'; without them"
              + " there are no trips");
    }
    return List.copyOf(channels);
  }
}
