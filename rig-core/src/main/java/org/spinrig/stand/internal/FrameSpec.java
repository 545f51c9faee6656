package org.spinrig.stand.internal;

import java.util.List;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/**
 * The limits and the recording of a stand with a load frame, in SI units.
 *
 * @param stroke how far the actuator may move from where it stood unloaded
 * @param loadError the share of the commanded peak by which the load may be off
 * @param unloaded a load under this is the safe state
 */
public record FrameSpec(
    double load,
    double stroke,
    double loadError,
    double unloaded,
    double stopTime,
    double waveformEvery,
    double waveformFor) {

  static FrameSpec read(Section root, List<Channel> channels) {
    Section limits =
        root.get("limits").section().allow("load", "stroke", "load_error", "unloaded", "stop_time");
    Section recording = root.section("recording").allow("waveform_every", "waveform_for");
    double load = limits.get("load").positive(Dimension.FORCE);
    FrameSpec spec =
        new FrameSpec(
            load,
            limits.get("stroke").positive(Dimension.LENGTH),
            limits.positive("load_error", Dimension.SHARE, 0.02),
            limits.positive("unloaded", Dimension.FORCE, load / 100),
            limits.positive("stop_time", Dimension.TIME, 20),
            recording.positive("waveform_every", Dimension.TIME, 600),
            recording.positive("waveform_for", Dimension.TIME, 2));
    if (spec.loadError > 0.1) {
      throw limits
          .get("load_error")
          .error("at most 10 %: more would let an unplanned overload pass");
    }
    if (spec.unloaded > load / 20) {
      throw limits.get("unloaded").error("at most a twentieth of the load limit");
    }
    for (Channel channel : channels) {
      if (channel instanceof Channel.Transducer sensor
          && sensor.reach() < (sensor.isLoad() ? load / 1e3 : spec.stroke * 1e3)) {
        throw limits
            .get(sensor.isLoad() ? "load" : "stroke")
            .error(
                "channel '"
                    + sensor.name()
                    + "' cannot see this far: its range ends at "
                    + Figures.of(sensor.reach(), sensor.unit()));
      }
    }
    return spec;
  }

  /** The share of the time for which waveforms are kept. */
  public double recordedShare() {
    return Math.min(1, waveformFor / waveformEvery);
  }
}
