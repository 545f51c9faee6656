package org.spinrig.evidence.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.csv.internal.VectorCsv;
import org.spinrig.orders.internal.Reading;
import org.spinrig.orders.internal.Tracked;
import org.spinrig.resonance.internal.Leg;
import org.spinrig.resonance.internal.Resonance;
import org.spinrig.resonance.internal.Response;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.SpeedPoint;

/**
 * What order tracking and fitting found, in a run or in a file.
 *
 * @param vectors every reading, less the runout where that was measured
 * @param responses the curves that the resonances were fitted to
 * @param legs a file's run-ups and coast-downs
 * @param waveforms the samples, unless the file held only vectors
 */
public record Findings(
    VectorCsv vectors,
    List<SpeedPoint> speeds,
    List<Response> responses,
    List<Resonance> resonances,
    WhirlFindings whirl,
    Optional<Waveforms> waveforms,
    List<String> warnings,
    List<Leg> legs,
    String speedSource) {

  static List<String> repairs(Tracked tracked) {
    return tracked.repairedPulses() == 0
        ? List.of()
        : List.of("Missed or doubled pulses repaired: " + tracked.repairedPulses() + ".");
  }

  public List<Channel.Probe> probes() {
    return vectors.probes();
  }

  public List<Reading> readings() {
    return vectors.readings();
  }

  /** The vector mean over the record, or NaN if there is no reading. */
  public Complex meanVector(int probe) {
    return mean(reading -> reading.oneX(probe));
  }

  /** The same in µm, for a probe that reads velocity or acceleration; otherwise NaN. */
  public Complex meanDisplacement(int probe) {
    Channel.Probe own = probes().get(probe);
    return own.isIntegrated()
        ? mean(reading -> reading.oneX(probe).multiply(own.integration(reading.speed())))
        : Complex.NaN;
  }

  private Complex mean(Function<Reading, Complex> vector) {
    double real = 0;
    double imaginary = 0;
    long turns = 0;
    for (Reading reading : readings()) {
      Complex own = vector.apply(reading);
      if (!own.isNaN()) {
        real += own.getReal() * reading.turns();
        imaginary += own.getImaginary() * reading.turns();
        turns += reading.turns();
      }
    }
    return turns == 0 ? Complex.NaN : new Complex(real / turns, imaginary / turns);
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
