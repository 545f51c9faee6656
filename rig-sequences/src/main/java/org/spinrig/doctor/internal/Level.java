package org.spinrig.doctor.internal;

import java.util.Optional;
import org.spinrig.stand.internal.Calibration;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Limits;
import org.spinrig.units.internal.Figures;

/**
 * A channel over a second, in its own unit.
 *
 * @param missing the share of its samples that were lost, or that the sensor could not take
 */
public record Level(Channel channel, double mean, double noise, double missing) {
  /** The distance to the target in µm; NaN where only a sensitivity is known. */
  double gap() {
    return channel.calibration().kind() == Calibration.Kind.SENSITIVITY ? Double.NaN : -mean;
  }

  /** How far the rotor may move before the probe leaves its range. */
  double room() {
    return channel instanceof Channel.Probe probe
        ? Math.min(mean - probe.lowest(), probe.highest() - mean)
        : Double.NaN;
  }

  String describe() {
    return Double.isNaN(mean) ? "-" : channel.calibration().describe(mean);
  }

  Optional<String> problem(Limits limits) {
    String name = "channel '" + channel.name() + "' ";
    if (channel instanceof Channel.Transducer sensor && Math.abs(mean) > sensor.reach()) {
      return Optional.of(
          name + "reads " + describe() + ", outside its range: check its cable and supply");
    }
    if (missing > 0) {
      return Optional.of(
          name
              + "lacks "
              + Figures.rounded(100 * missing, 2)
              + " % of its samples: is the target within the sensor's range, and can the network"
              + " carry this rate?");
    }
    if (room() < 0) {
      return Optional.of(
          name
              + "reads "
              + describe()
              + ", outside its range: check its cable and supply, and set its gap");
    }
    if (room() < 1e6 * limits.displacement()) {
      return Optional.of(
          name
              + "would leave its range before the displacement limit; move the probe towards the"
              + " middle of its range");
    }
    return channel instanceof Channel.Probe && 5 * noise > 1e6 * limits.displacement()
        ? Optional.of(
            name
                + "is so noisy that it could trip the displacement limit; if the rotor is still,"
                + " check the cable's screen and earth")
        : Optional.empty();
  }
}
