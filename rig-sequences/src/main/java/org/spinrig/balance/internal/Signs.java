package org.spinrig.balance.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spinrig.evidence.internal.RunEvidence;
import org.spinrig.orders.internal.Reading;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Figures;
import org.spinrig.whirl.internal.WhirlFrame;

/** Signs that a vibration is not unbalance. All amplitudes are zero to peak, in one unit. */
final class Signs {
  private Signs() {}

  /** Each but the 1X may be NaN. */
  static List<String> of(
      String probe, double oneX, double overall, double twoX, double subsynchronous) {
    List<String> signs = new ArrayList<>();
    if (oneX < 0.7 * overall) {
      signs.add(
          "The 1X is only "
              + percent(oneX / overall)
              + " of the vibration at "
              + probe
              + ", so most of it is not unbalance. Find the rest in a spectrum first.");
    }
    if (twoX > 0.5 * oneX) {
      signs.add(
          "The 2X is "
              + percent(twoX / oneX)
              + " of the 1X at "
              + probe
              + ", which is not unbalance. Look for misalignment, looseness or a crack first.");
    }
    if (subsynchronous > 0.3 * oneX) {
      signs.add(
          "Sub-synchronous motion is "
              + percent(subsynchronous / oneX)
              + " of the 1X at "
              + probe
              + ", which is not unbalance. Look for whirl or a rub first.");
    }
    return signs;
  }

  /** At the probe that moves most: another may sit at a node, where anything outweighs the 1X. */
  static List<String> in(
      List<Reading> dwell,
      Optional<Reading> runout,
      List<Channel.Probe> probes,
      double subsynchronous) {
    Reading raw = Reading.mean(dwell);
    Reading mean = runout.map(roll -> raw.minus(roll, probes)).orElse(raw);
    IntToDoubleFunction overall =
        probe ->
            Math.sqrt(
                2 * Math.pow(mean.vectors().residual(probe), 2)
                    + mean.vectors()
                        .orders(probe)
                        .mapToDouble(order -> order.norm() * order.norm())
                        .sum());
    int probe =
        IntStream.range(0, probes.size())
            .boxed()
            .max(Comparator.comparingDouble(overall::applyAsDouble))
            .orElseThrow();
    return of(
        probes.get(probe).name(),
        mean.oneX(probe).norm(),
        overall.applyAsDouble(probe),
        mean.vectors().at(probe, 2).norm(),
        subsynchronous);
  }

  /** The largest whirl found in the stretch of a dwell, or NaN. */
  static double whirlIn(RunEvidence run, List<Reading> dwell) {
    return run.whirl().frames().stream()
        .filter(
            frame ->
                frame.time() >= dwell.get(0).start()
                    && frame.time() <= dwell.get(dwell.size() - 1).end())
        .mapToDouble(WhirlFrame::amplitude)
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  private static String percent(double share) {
    return Figures.rounded(100 * share, 2) + " %";
  }
}
