package org.spinrig.evidence.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.spinrig.devices.internal.Alignment;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Figures;

/** Tells the reader of a result what separate sample clocks have cost it. */
final class ClockNotes {
  private ClockNotes() {}

  static List<String> of(Layout layout, List<Alignment> alignments) {
    List<String> notes = new ArrayList<>();
    for (Alignment each : alignments) {
      notes.add(
          "Device '"
              + each.device()
              + "' has its own clock. It was aligned by "
              + (each.byKeyphasor() ? "the keyphasor" : "the arrival of its samples")
              + ", to ±"
              + Figures.rounded(1e3 * each.uncertainty(), 2)
              + " ms.");
    }
    String unphased =
        layout.probes().stream()
            .filter(probe -> !probe.hasPhase())
            .map(Channel.Probe::name)
            .collect(Collectors.joining(", "));
    if (!unphased.isEmpty()) {
      notes.add(
          "Phase is unavailable for "
              + unphased
              + ": no keyphasor is sampled on the same clock. Runout stays in these readings, and"
              + " no sweep is fitted to them.");
    }
    return notes;
  }
}
