package org.spinrig.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.spinrig.units.internal.Figures;

/** One run of the campaign: a stand, a good or a bad unit, and up to two faults at random times. */
record Trial(int number, Trial.Kind kind, boolean badUnit, List<String> faults) {
  private static final List<String> COMMON =
      List.of(
          "keyphasor-loss",
          "keyphasor-skip",
          "probe-open",
          "stream-stall",
          "stream-overflow",
          "modbus-silence",
          "modbus-late-reply",
          "modbus-disconnect",
          "daq-silence",
          "drive-trip",
          "runaway",
          "interlock-open",
          "unbalance-jump");

  /**
   * These may leave a measurement sound, so the plant's motion alone says whether a pass is false.
   */
  private static final Set<String> SURVIVABLE =
      Set.of("stream-overflow", "valve-stuck", "stop-ignored", "keyphasor-skip");

  /**
   * A stand with its sequence. Faults fall between {@code from} and {@code to}, from before the
   * start to the coast-down.
   */
  record Kind(
      String stand,
      String steps,
      double rpm,
      double micrometres,
      List<String> changes,
      String defect,
      List<String> ownFaults,
      double from,
      double to) {
    String sequence() {
      return steps
          + "\n"
          + "checks:\n"
          + "  - speed_tracking: {in: top, within: 2 %}\n"
          + "  - amplitude: {in: top, plane: "
          + (stand.equals("washer") ? "upper" : "rotor")
          + ", below: "
          + micrometres
          + " um}\n";
    }

    List<String> faults() {
      return Stream.concat(COMMON.stream(), ownFaults.stream()).toList();
    }
  }

  static final List<Kind> KINDS =
      List.of(
          new Kind(
              "washer",
              "steps: [ramp: {to: 410 rpm, over: 3 s, shape: sine}, hold: {for: 2 s}, hold: {for: 2"
                  + " s, name: top}, stop]",
              410,
              1100,
              List.of(),
              "unbalance_mass=0.26 kg",
              List.of("wheel-loss", "stop-ignored"),
              1.5,
              13),
          new Kind(
              "foil-rotor",
              "steps: [ramp: {to: 11100 rpm, rate: 3500 rpm/s}, hold: {for: 1.5 s}, hold: {for: 1.5"
                  + " s, name: top}, stop]",
              11_100,
              8,
              List.of("friction=0.16 N*m"),
              "mass_eccentricity=5.5 um",
              List.of("valve-stuck"),
              9.5,
              21));

  /**
   * The stands alternate, and each takes its faults in turn. The first two runs have none; one in
   * three has a second.
   */
  static Trial of(int number, long seed) {
    SplittableRandom random = new SplittableRandom(seed * 1_000_003 + number);
    Kind kind = KINDS.get(number % 2);
    List<String> names = new ArrayList<>();
    if (number >= 2) {
      names.add(kind.faults().get((number / 2 - 1) % kind.faults().size()));
      if (random.nextInt(3) == 0) {
        names.add(kind.faults().get(random.nextInt(kind.faults().size())));
      }
    }
    double first = random.nextDouble(kind.from(), kind.to());
    List<String> faults = new ArrayList<>();
    for (String name : names) {
      // A second fault mostly strikes while the first is being dealt with.
      faults.add(
          name
              + "@"
              + Figures.fixed(faults.isEmpty() ? first : first + random.nextDouble(2), 3)
              + "s");
    }
    return new Trial(number, kind, number >= 2 && random.nextInt(3) == 0, faults);
  }

  List<String> changes() {
    return Stream.concat(
            kind.changes().stream(), badUnit ? Stream.of(kind.defect()) : Stream.empty())
        .toList();
  }

  /** True if a fault that no passing run may contain struck before this time. */
  boolean isSpoiltBefore(double time) {
    return faults.stream()
        .map(fault -> fault.split("@|s$"))
        .anyMatch(parts -> !SURVIVABLE.contains(parts[0]) && Double.parseDouble(parts[1]) < time);
  }

  @Override
  public String toString() {
    return number + " " + kind.stand() + (badUnit ? " (bad unit) " : " ") + faults;
  }
}
