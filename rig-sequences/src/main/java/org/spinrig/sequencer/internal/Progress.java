package org.spinrig.sequencer.internal;

import java.util.Optional;

/**
 * A run's state, for display.
 *
 * @param alarm empty, unless a stop is not going as it should
 */
public record Progress(
    double time, Phase phase, String activity, String alarm, Readout readout, boolean asking) {
  /** Where in a run it is. */
  public enum Phase {
    STEPPING,
    PAUSED,
    STOPPING
  }

  /** The figures that matter on one kind of stand. */
  public sealed interface Readout {}

  /** In rad/s. */
  public record Rotor(double setpoint, double speed) implements Readout {}

  /** The crack is in metres. */
  public record Specimen(long cycles, double crack) implements Readout {}

  /** NaN without a rotor, as is the setpoint. */
  public double speed() {
    return readout instanceof Rotor rotor ? rotor.speed() : Double.NaN;
  }

  public double setpoint() {
    return readout instanceof Rotor rotor ? rotor.setpoint() : Double.NaN;
  }

  public Optional<Specimen> specimen() {
    return readout instanceof Specimen specimen ? Optional.of(specimen) : Optional.empty();
  }
}
