package org.spinrig.evidence.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Sideline;
import org.spinrig.csv.internal.VectorCsv;
import org.spinrig.imported.internal.FileWaveforms;
import org.spinrig.orders.internal.Reading;
import org.spinrig.orders.internal.Tracked;
import org.spinrig.resonance.internal.Leg;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.resonance.internal.Resonances;
import org.spinrig.resonance.internal.Response;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Plane;
import org.spinrig.stand.internal.SpeedPoint;
import org.spinrig.units.internal.Speeds;
import org.spinrig.whirl.internal.WhirlFrame;
import org.spinrig.whirl.internal.WhirlTracker;

/** Order tracking, fitting and the search for whirl, on a file from any acquisition system. */
public final class FileFindings {
  /**
   * Readings grow longer in a long record, so that memory holds about this many vectors of one
   * order.
   */
  private static final int MOST_VECTORS = 200_000;

  private static final int MOST_FRAMES = 100_000;

  private FileFindings() {}

  public static Findings of(FileWaveforms file) {
    Layout layout = file.layout();
    List<Channel.Probe> probes = layout.probes();
    List<Plane> pairs = layout.pairs();
    double seconds = file.scans() / layout.rate();
    List<WhirlFrame> frames = new ArrayList<>();
    Map<String, Double> due = new HashMap<>();
    SampleSink whirl =
        pairs.isEmpty()
            ? (samples, scans) -> {}
            : new WhirlTracker(
                layout,
                pairs,
                frame -> {
                  if (frame.time() >= due.getOrDefault(frame.plane(), 0.0)) {
                    double spacing = seconds * pairs.size() / MOST_FRAMES;
                    due.put(frame.plane(), frame.time() + spacing);
                    frames.add(asDisplacement(frame, pairs, spacing));
                  }
                });
    Tracked tracked;
    try (Sideline aside = new Sideline(layout, whirl)) {
      tracked = Tracked.of(file, aside, seconds * (probes.size() + 2) / MOST_VECTORS);
    }
    if (tracked.readings().isEmpty()) {
      throw file.file()
          .error(
              "no steady turns were found from "
                  + file.source()
                  + "; name the speed's source with --keyphasor, --wheel or --speed, or give --near"
                  + " to find it in the vibration");
    }
    List<Reading> readings = tracked.readings();
    if (IntStream.range(0, probes.size()).anyMatch(i -> file.delayOf(i) != 0)) {
      readings.replaceAll(
          reading ->
              reading.times((probe, speed) -> new Complex(0, -speed * file.delayOf(probe)).exp()));
    }
    List<String> warnings = new ArrayList<>(file.file().warnings());
    if (!probes.get(0).hasPhase()) {
      warnings.add(
          "The speed comes from "
              + file.source()
              + ". With no keyphasor there is no phase, and modes are fitted to amplitudes alone.");
    }
    warnings.addAll(Findings.repairs(tracked));
    warnings.addAll(gaps(readings));
    if (pairs.isEmpty() && probes.size() > 1) {
      warnings.add(
          "Whirl was not looked for: that takes two channels whose names differ only in an x and a"
              + " y.");
    }
    List<Leg> legs = Leg.split(readings, own -> Response.ofAll(probes, own));
    return new Findings(
        new VectorCsv(probes, readings, file.startTime()),
        tracked.speeds(),
        legs.size() == 1 ? legs.get(0).responses() : Response.ofAll(probes, readings),
        Leg.modes(legs),
        WhirlFindings.ofFile(pairs, frames),
        Optional.of(file),
        warnings,
        legs,
        file.source());
  }

  public static Findings of(VectorCsv table, List<String> noticed) {
    List<Leg> legs = Leg.split(table.readings(), own -> Response.ofAll(table.probes(), own));
    // Rows in no order have no legs worth the name.
    legs = legs.stream().allMatch(leg -> leg.readings().size() > 2) ? legs : List.of();
    List<Response> responses = Response.ofAll(table.probes(), table.readings());
    List<Resonance> found = legs.isEmpty() ? Resonances.inAll(responses) : Leg.modes(legs);
    List<String> warnings = new ArrayList<>(noticed);
    warnings.addAll(gaps(table.readings()));
    if (tallest(
            Resonances.inAll(
                responses.stream().filter(Response::phased).map(Response::mirrored).toList()))
        > tallest(found)) {
      warnings.add(
          "The phase turns the wrong way through the largest peak. Check --phase: it says whether"
              + " the file holds lag or lead.");
    }
    List<SpeedPoint> speeds =
        table.readings().stream()
            .map(reading -> new SpeedPoint(reading.start(), reading.end(), reading.speed()))
            .toList();
    return new Findings(
        table,
        speeds,
        responses,
        found,
        WhirlFindings.NONE,
        Optional.empty(),
        warnings,
        legs,
        "the table");
  }

  /**
   * In µm, for velocity probes and accelerometers, which show slow whirl faintly. A frame that
   * stands for others lasts as long.
   */
  private static WhirlFrame asDisplacement(WhirlFrame frame, List<Plane> pairs, double spacing) {
    Channel.Probe probe =
        pairs.stream()
            .filter(pair -> pair.name().equals(frame.plane()))
            .findFirst()
            .orElseThrow()
            .probes()
            .get(0);
    double slow =
        probe
            .integration(
                Double.isNaN(frame.hertz()) ? frame.speed() : Speeds.TURN * Math.abs(frame.hertz()))
            .norm();
    return new WhirlFrame(
        frame.plane(),
        frame.time(),
        Math.max(frame.duration(), spacing),
        frame.speed(),
        frame.hertz(),
        slow * frame.amplitude(),
        slow * frame.doubtful(),
        slow * frame.floor(),
        probe.integration(frame.speed()).norm() * frame.oneX(),
        probe.isIntegrated() ? Complex.NaN : frame.centre());
  }

  private static List<String> gaps(List<Reading> readings) {
    long spoilt = readings.stream().filter(reading -> reading.vectors().lacksAnyOneX()).count();
    return spoilt == 0
        ? List.of()
        : List.of("Readings with missing values, whose vectors are left out: " + spoilt + ".");
  }

  private static double tallest(List<Resonance> resonances) {
    return resonances.stream().mapToDouble(Resonance::peakAmplitude).max().orElse(0);
  }
}
