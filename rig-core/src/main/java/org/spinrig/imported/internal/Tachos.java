package org.spinrig.imported.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinrig.csv.internal.Header;
import org.spinrig.datafiles.internal.Census;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.orders.internal.EdgeDetector;
import org.spinrig.units.internal.VibrationUnit;

/**
 * Where a file's speed comes from. With none of the three, it comes from the vibration.
 *
 * @param teeth of the wheel
 */
record Tachos(Optional<Trace> key, Optional<Trace> wheel, int teeth, Optional<Trace> speed) {
  private static final String KEY_NAMES =
      "key.*|kph.*|kp|tach.*|pulses?|trig(ger)?[ _]?\\d*|once.?per.?rev|1/rev|opr|키페이저|타코.*";
  private static final String WHEEL_NAMES = "(toothed|gear)?.?wheel|teeth|encoder";
  private static final int MOST_TEETH = 10_000;

  static Tachos choose(Channels channels, SpeedOptions options, Function<Trace, Census> census) {
    DataFile file = channels.file();

    Optional<Trace> wheel = options.wheel().map(channels::named);
    Optional<Trace> key = options.keyphasor().map(channels::named);
    Optional<Trace> speed = options.speed().map(channels::named);
    if (options.isSilent()) {
      List<Trace> live =
          channels.all().stream().filter(trace -> census.apply(trace).range() > 0).toList();
      key =
          only(
              file,
              channels.all().stream()
                  .filter(trace -> header(trace).nameMatches(KEY_NAMES) && !header(trace).isSpeed())
                  .toList());
      wheel = live.stream().filter(trace -> header(trace).nameMatches(WHEEL_NAMES)).findFirst();
      if (key.isEmpty() && wheel.isEmpty()) {
        key =
            only(
                file,
                live.stream()
                    .filter(
                        trace ->
                            live.size() > 1
                                && !header(trace).isSpeed()
                                && isTwoLevel(census.apply(trace)))
                    .toList());
        key.filter(found -> options.teeth().isEmpty())
            .ifPresent(
                found ->
                    file.warn(
                        "Channel '"
                            + found.name()
                            + "' holds pulses, and is taken for the keyphasor. If it has several a"
                            + " turn, give --teeth."));
      }
      speed =
          key.isEmpty() && wheel.isEmpty()
              ? channels.all().stream()
                  .filter(
                      trace ->
                          header(trace).isSpeed() && VibrationUnit.named(trace.unit()).isEmpty())
                  .findFirst()
              : speed;
    }
    int teeth = options.teeth().map(given -> given.integer(1, MOST_TEETH)).orElse(0);
    if (teeth > 0 && wheel.isEmpty()) {
      // With teeth and no wheel, the one pulse channel is the wheel.
      Trace pulses =
          key.orElseThrow(
              () -> options.teeth().orElseThrow().error("name the wheel's channel with --wheel"));
      return teeth == 1
          ? new Tachos(key, wheel, 0, speed)
          : new Tachos(Optional.empty(), Optional.of(pulses), teeth, speed);
    }
    if (wheel.isPresent() && teeth == 0) {
      Trace toothed = wheel.get();
      double ratio = key.map(marks -> teethPerMark(marks, toothed, census)).orElse(Double.NaN);
      teeth = ratio >= 2 && ratio <= MOST_TEETH ? (int) ratio : 0;
      if (teeth == 0 && (key.isEmpty() || options.wheel().isPresent())) {
        throw file.error("say how many teeth the wheel '" + toothed.name() + "' has, with --teeth");
      }
    }
    return new Tachos(key, teeth > 0 ? wheel : Optional.empty(), teeth, speed);
  }

  Stream<Trace> traces() {
    return Stream.of(key, wheel, speed).flatMap(Optional::stream);
  }

  /** Whether a channel that was not asked for should count as vibration. */
  boolean leaves(Trace trace) {
    return traces().noneMatch(trace::equals)
        && !header(trace).nameMatches(WHEEL_NAMES + "|" + KEY_NAMES)
        && !(header(trace).isSpeed() && VibrationUnit.named(trace.unit()).isEmpty());
  }

  static Header header(Trace trace) {
    Header own = Header.of(trace.name());
    return new Header(
        trace.heading(), own.name(), trace.unit().isEmpty() ? own.unit() : trace.unit());
  }

  /** The edge that starts a pulse. A logic line counts on its rising edge, whatever its duty. */
  static boolean startsRising(Census census) {
    return census.isLogic() || census.shareBetween(0.5, 1) < 0.65;
  }

  private static boolean isTwoLevel(Census census) {
    return census.shareBetween(0.3, 0.7) < 0.1;
  }

  private static Optional<Trace> only(DataFile file, List<Trace> likely) {
    if (likely.size() > 1) {
      throw file.error(
          "any of "
              + likely.stream()
                  .limit(10)
                  .map(trace -> "'" + trace.heading() + "'")
                  .collect(Collectors.joining(", "))
              + " may be the keyphasor; name it with --keyphasor");
    }
    return likely.stream().findFirst();
  }

  /** The usual count between two marks, if most counts agree; otherwise NaN. */
  private static double teethPerMark(Trace key, Trace wheel, Function<Trace, Census> census) {
    List<Integer> counts = new ArrayList<>();
    AtomicInteger since = new AtomicInteger();
    EdgeDetector marks =
        new EdgeDetector(
            census.apply(key).leastSwing(),
            key.timing().rate(),
            time -> counts.add(since.getAndSet(0)));
    EdgeDetector teeth =
        new EdgeDetector(
            census.apply(wheel).leastSwing(), key.timing().rate(), time -> since.incrementAndGet());
    DoubleSupplier keys = key.samples().reader();
    DoubleSupplier wheels = wheel.samples().reader();
    for (long scan = 0; scan < key.samples().count() && counts.size() < 200; scan++) {
      marks.accept(scan, keys.getAsDouble());
      teeth.accept(scan, wheels.getAsDouble());
    }
    return counts.stream()
        .sorted()
        .skip(counts.size() / 2)
        .findFirst()
        .filter(usual -> 2 * Collections.frequency(counts, usual) > counts.size())
        .map(Integer::doubleValue)
        .orElse(Double.NaN);
  }
}
