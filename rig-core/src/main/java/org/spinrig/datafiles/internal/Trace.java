package org.spinrig.datafiles.internal;

/**
 * One channel of a file.
 *
 * @param heading its name as the file writes it, perhaps with the unit
 * @param group the part of the file that it is in, where a file has parts
 */
public record Trace(
    String name, String heading, String group, String unit, Timing timing, Samples samples) {
  public Trace(String name, String unit, Timing timing, Samples samples) {
    this(name, name, "", unit, timing, samples);
  }

  public Trace timed(Timing other) {
    return new Trace(name, heading, group, unit, other, samples);
  }

  public Trace with(String otherName, String otherUnit, Samples otherSamples) {
    return new Trace(otherName, heading, group, otherUnit, timing, otherSamples);
  }

  /** At an even rate. Values between samples are interpolated, but not across a gap. */
  public Trace evened() {
    return timing
        .uneven()
        .map(
            uneven ->
                new Trace(
                    name,
                    heading,
                    group,
                    unit,
                    Timing.even(timing.start(), 1 / uneven.step()),
                    uneven.resample(samples)))
        .orElse(this);
  }
}
