package org.spinrig.washer.internal;

import java.util.List;
import org.spinrig.plots.internal.Chart;
import org.spinrig.stand.internal.Channel;

/** What a washer's probes showed, in a form that a model can be compared with. */
public interface Observation {
  List<Channel.Probe> probes();

  /** For each probe, in µm. */
  double[][] measured();

  /**
   * Series that no motion explains, such as a gap or runout. Each probe holds some unknown amount
   * of each.
   */
  List<double[]> artefacts();

  /** How many unknowns of its own it brings, each scaled to about one. */
  int unknowns();

  /** For each probe: what it would show, and what one at right angles to it would. */
  double[][][] predicted(Trial trial, double[] own);

  /** The measurement beside a series like it. */
  Chart chart(double[][] fitted);

  /** A washer to try, with its unbalance at an angle. */
  final class Trial {
    final WasherParameters washer;
    final LiquidRing liquid;
    final double angle;

    Trial(WasherParameters washer, LiquidRing liquid, double angle) {
      this.washer = washer;
      this.liquid = liquid;
      this.angle = angle;
    }
  }
}
