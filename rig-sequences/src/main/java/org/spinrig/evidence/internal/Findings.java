package org.spinrig.evidence.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.csv.internal.VectorCsv;
import org.spinrig.csv.internal.WaveformCsv;
import org.spinrig.input.internal.Place;
import org.spinrig.orders.internal.Reading;
import org.spinrig.orders.internal.Tracked;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.resonance.internal.Resonances;
import org.spinrig.resonance.internal.Response;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Plane;
import org.spinrig.stand.internal.SpeedPoint;
import org.spinrig.whirl.internal.WhirlFrame;
import org.spinrig.whirl.internal.WhirlTracker;

/**
 * What order tracking and fitting found, in a run or in a file.
 *
 * @param vectors every reading, less the runout where that was measured
 * @param responses the curves that the resonances were fitted to
 * @param waveforms the samples, unless the file held only vectors
 */
public record Findings(
    VectorCsv vectors,
    List<SpeedPoint> speeds,
    List<Response> responses,
    List<Resonance> resonances,
    WhirlFindings whirl,
    Optional<Waveforms> waveforms,
    List<String> warnings) {
  public static Findings of(WaveformCsv file, String source) {
    List<Plane> pairs = file.layout().pairs();
    List<WhirlFrame> frames = new ArrayList<>();
    Tracked tracked = Tracked.of(file, new WhirlTracker(file.layout(), pairs, frames::add));
    if (tracked.readings().isEmpty()) {
      throw Place.of(source)
          .error(
              "channel '"
                  + file.layout().keyphasor().name()
                  + "' shows no steady once-a-turn pulses; name the keyphasor with --keyphasor");
    }
    List<Channel.Probe> probes = file.layout().probes();
    List<Response> responses = Response.ofAll(probes, tracked.readings());
    List<String> warnings = new ArrayList<>(repairs(tracked));
    warnings.addAll(gaps(tracked.readings()));
    if (pairs.isEmpty() && probes.size() > 1) {
      warnings.add(
          "Whirl was not looked for: that takes two columns whose names differ only in an x and a"
              + " y.");
    }
    return new Findings(
        new VectorCsv(probes, tracked.readings(), file.startTime()),
        tracked.speeds(),
        responses,
        Resonances.inAll(responses),
        WhirlFindings.ofFile(pairs, frames),
        Optional.of(file),
        warnings);
  }

  public static Findings of(VectorCsv table) {
    List<Response> responses = Response.ofAll(table.probes(), table.readings());
    List<Resonance> found = Resonances.inAll(responses);
    List<Resonance> mirrored =
        Resonances.inAll(responses.stream().map(Response::mirrored).toList());
    List<String> warnings = new ArrayList<>(gaps(table.readings()));
    if (tallest(mirrored) > tallest(found)) {
      warnings.add(
          "The phase turns the wrong way through the largest peak. Check --phase: it says"
              + " whether the file holds lag or lead.");
    }
    List<SpeedPoint> speeds =
        table.readings().stream()
            .map(reading -> new SpeedPoint(reading.start(), reading.end(), reading.speed()))
            .toList();
    return new Findings(
        table, speeds, responses, found, WhirlFindings.NONE, Optional.empty(), warnings);
  }

  static List<String> repairs(Tracked tracked) {
    return tracked.repairedPulses() == 0
        ? List.of()
        : List.of("Missed or doubled pulses repaired: " + tracked.repairedPulses() + ".");
  }

  private static List<String> gaps(List<Reading> readings) {
    long spoilt = readings.stream().filter(Findings::hasGap).count();
    return spoilt == 0
        ? List.of()
        : List.of("Readings with missing values, whose vectors are left out: " + spoilt + ".");
  }

  private static boolean hasGap(Reading reading) {
    return Stream.of(reading.vectors()).anyMatch(orders -> orders[0].isNaN());
  }

  private static double tallest(List<Resonance> resonances) {
    return resonances.stream().mapToDouble(Resonance::peakAmplitude).max().orElse(0);
  }

  public List<Channel.Probe> probes() {
    return vectors.probes();
  }

  public List<Reading> readings() {
    return vectors.readings();
  }

  /** The vector mean over the record, or NaN if there is no reading. */
  public Complex meanVector(int probe) {
    List<Reading> good =
        readings().stream().filter(reading -> !reading.oneX(probe).isNaN()).toList();
    return good.isEmpty() ? Complex.NaN : Reading.mean(good).oneX(probe);
  }

  public double lowestSpeed() {
    return allSpeeds().min().orElse(0);
  }

  public double highestSpeed() {
    return allSpeeds().max().orElse(0);
  }

  /** Over time where that is known, and otherwise over the rows. */
  public double meanSpeed() {
    return waveforms.isPresent() && !readings().isEmpty()
        ? Reading.mean(readings()).speed()
        : allSpeeds().average().orElse(0);
  }

  private DoubleStream allSpeeds() {
    return speeds.isEmpty()
        ? readings().stream().mapToDouble(Reading::speed)
        : speeds.stream().mapToDouble(SpeedPoint::speed);
  }
}
