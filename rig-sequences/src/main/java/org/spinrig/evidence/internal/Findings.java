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
import org.spinrig.orders.internal.SpeedPoint;
import org.spinrig.orders.internal.Tracked;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.resonance.internal.Resonances;
import org.spinrig.resonance.internal.Response;
import org.spinrig.stand.internal.Channel;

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
    Optional<Waveforms> waveforms,
    List<String> warnings) {
  public static Findings of(WaveformCsv file, String source) {
    Tracked tracked = Tracked.of(file, (samples, scans) -> {});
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
    long spoilt = tracked.readings().stream().filter(Findings::hasGap).count();
    if (spoilt > 0) {
      warnings.add(spoilt + " readings have missing samples, and those vectors are left out.");
    }
    return new Findings(
        new VectorCsv(probes, tracked.readings(), file.startTime()),
        tracked.speeds(),
        responses,
        Resonances.inAll(responses),
        Optional.of(file),
        warnings);
  }

  public static Findings of(VectorCsv table) {
    List<Response> responses = Response.ofAll(table.probes(), table.readings());
    List<Resonance> found = Resonances.inAll(responses);
    List<Resonance> mirrored =
        Resonances.inAll(responses.stream().map(Response::mirrored).toList());
    List<String> warnings =
        tallest(mirrored) > tallest(found)
            ? List.of(
                "The phase turns the wrong way through the largest peak. Check --phase: it says"
                    + " whether the file holds lag or lead.")
            : List.of();
    List<SpeedPoint> speeds =
        table.readings().stream()
            .map(reading -> new SpeedPoint(reading.start(), reading.end(), reading.speed()))
            .toList();
    return new Findings(table, speeds, responses, found, Optional.empty(), warnings);
  }

  static List<String> repairs(Tracked tracked) {
    return tracked.repairedPulses() == 0
        ? List.of()
        : List.of("Missed or doubled pulses repaired: " + tracked.repairedPulses() + ".");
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
