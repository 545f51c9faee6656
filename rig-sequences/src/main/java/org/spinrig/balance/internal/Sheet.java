package org.spinrig.balance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spinrig.balancing.internal.Point;
import org.spinrig.balancing.internal.Run;
import org.spinrig.balancing.internal.Typed;
import org.spinrig.balancing.internal.Vibration;
import org.spinrig.input.internal.Names;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.orders.internal.Reading;
import org.spinrig.stand.internal.Channel;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;
import org.spinrig.units.internal.VibrationUnit;

/** The readings of one run, typed or measured, before they are matched with other runs'. */
record Sheet(Place place, List<Sheet.Entry> entries) {
  private static final double MOST_SPEED_CHANGE = 0.1;
  private static final int BLOCKS = 8;

  /** {@code angle} is the probe's, where a stand knows it. */
  record Entry(String probe, double speed, VibrationUnit unit, Vibration vibration, double angle) {}

  /**
   * Reads {@code {probe: vector}}, or that under each of several speeds. A list is of repeats.
   *
   * @param one reads one vector
   */
  static Sheet typed(Value readings, double speed, BiFunction<Value, Double, Entry> one) {
    List<Entry> entries = new ArrayList<>();
    for (Value item : readings.section().values()) {
      if (!item.isSection()) {
        entries.add(repeated(item, speed, one));
        continue;
      }
      double own = Typed.part(item, item.key()).positive(Dimension.SPEED);
      item.section().values().forEach(probe -> entries.add(repeated(probe, own, one)));
    }
    if (entries.isEmpty()) {
      throw readings.error("there are none");
    }
    if (entries.stream().map(entry -> List.of(entry.probe(), entry.speed())).distinct().count()
            < entries.size()
        || entries.stream().map(entry -> Double.isNaN(entry.speed())).distinct().count() > 1) {
      throw readings.error("give each probe once at each speed");
    }
    return new Sheet(readings.place(), entries);
  }

  private static Entry repeated(Value item, double speed, BiFunction<Value, Double, Entry> one) {
    List<Entry> repeats = item.oneOrMore().stream().map(each -> one.apply(each, speed)).toList();
    Entry first = repeats.get(0);
    return new Entry(
        item.key(),
        speed,
        first.unit(),
        Vibration.meanOf(
            repeats.stream().map(each -> in(first.unit(), each, item.place()).vector()).toList()),
        Double.NaN);
  }

  /** Each dwell is the turns at one speed. A probe without phase is left out. */
  static Sheet measured(Place place, List<List<Reading>> dwells, List<Channel.Probe> probes) {
    List<Entry> entries = new ArrayList<>();
    for (List<Reading> dwell : dwells) {
      int count = Math.min(BLOCKS, dwell.size());
      List<Reading> blocks =
          IntStream.range(0, count)
              .mapToObj(
                  i ->
                      Reading.mean(
                          dwell.subList(i * dwell.size() / count, (i + 1) * dwell.size() / count)))
              .toList();
      double speed = Reading.mean(dwell).speed();
      IntStream.range(0, probes.size())
          .filter(i -> probes.get(i).hasPhase())
          .forEach(
              i ->
                  entries.add(
                      new Entry(
                          probes.get(i).name(),
                          speed,
                          VibrationUnit.MICROMETRE,
                          Vibration.meanOf(
                              blocks.stream().map(block -> block.oneX(i).conjugate()).toList()),
                          Math.toDegrees(probes.get(i).angle()))));
    }
    if (entries.isEmpty()) {
      throw place.error("no probe has a phase; balancing needs one on the keyphasor's clock");
    }
    if (entries.stream().anyMatch(entry -> entry.vibration().vector().isNaN())) {
      throw place.error("samples were lost while the 1X was measured; repeat the run");
    }
    return new Sheet(place, entries);
  }

  /** Without the probes whose importance is zero. */
  Sheet only(Section probes) {
    List<Entry> kept =
        entries.stream()
            .filter(
                entry ->
                    probes
                        .section(entry.probe())
                        .find("importance")
                        .filter(value -> value.number() == 0)
                        .isEmpty())
            .toList();
    if (kept.isEmpty()) {
      throw place.error("too few readings: there is no probe with a phase and an importance");
    }
    return new Sheet(place, kept);
  }

  /** These readings as a job's points. Each probe takes the job's first unit of its own kind. */
  List<Point> points(Section probes) {
    boolean mixed = entries.stream().map(entry -> entry.unit().derivative()).distinct().count() > 1;
    return entries.stream()
        .map(
            entry -> {
              Section own = probes.section(entry.probe()).allow("angle", "importance");
              VibrationUnit unit =
                  entries.stream()
                      .map(Entry::unit)
                      .filter(each -> each.derivative() == entry.unit().derivative())
                      .findFirst()
                      .orElseThrow();
              double asDisplacement =
                  mixed && entry.speed() > 0
                      ? unit.factorTo(VibrationUnit.MICROMETRE, entry.speed()).norm()
                      : 1;
              return new Point(
                  entry.probe(),
                  entry.speed(),
                  unit,
                  asDisplacement * own.find("importance").map(Value::positiveNumber).orElse(1.0),
                  own.find("angle")
                      .map(angle -> Math.toDegrees(angle.quantity(Dimension.ANGLE)))
                      .orElse(entry.angle()));
            })
        .toList();
  }

  /** The entry for each point. Speeds are paired in rising order. */
  List<Entry> matching(List<Point> points) {
    List<Double> wanted = points.stream().map(Point::speed).distinct().sorted().toList();
    List<Double> own = entries.stream().map(Entry::speed).distinct().sorted().toList();
    if (wanted.size() != own.size()) {
      throw place.error(
          "these readings are at "
              + own.size()
              + " speeds, but the first run's are at "
              + wanted.size()
              + "; every run needs the same speeds");
    }
    requireProbesAmong(points);
    return points.stream()
        .map(
            point -> {
              Double speed = own.get(wanted.indexOf(point.speed()));
              if (Math.abs(speed / point.speed() - 1) > MOST_SPEED_CHANGE) {
                throw place.error(
                    "the runs are at different speeds: this is for "
                        + Speeds.text(speed)
                        + ", and the first run for "
                        + Speeds.text(point.speed())
                        + ". Repeat it at the same speed");
              }
              return find(point, entry -> speed.equals(entry.speed()));
            })
        .toList();
  }

  List<Vibration> vibrationsAt(List<Point> points) {
    List<Entry> matched = matching(points);
    return IntStream.range(0, points.size())
        .mapToObj(
            i -> {
              Entry entry = matched.get(i);
              return in(
                  points.get(i).unit(),
                  Double.isNaN(entry.speed())
                      ? new Entry(
                          entry.probe(),
                          points.get(i).speed(),
                          entry.unit(),
                          entry.vibration(),
                          entry.angle())
                      : entry,
                  place);
            })
        .toList();
  }

  Run run(Run.Role role, Complex[] weights, List<Point> points) {
    return new Run(
        role,
        place,
        weights,
        vibrationsAt(points),
        matching(points).stream().map(Entry::speed).toList());
  }

  /** A slow roll, which holds at every speed. A probe that it leaves out has no runout. */
  List<Vibration> asSlowRoll(List<Point> points) {
    requireProbesAmong(points);
    if (entries.stream().anyMatch(entry -> entry.unit().derivative() > 0)) {
      throw place.error("runout is a displacement; a velocity probe or an accelerometer has none");
    }
    return points.stream()
        .map(
            point ->
                entries.stream()
                    .filter(entry -> entry.probe().equals(point.probe()))
                    .findFirst()
                    .map(
                        entry ->
                            in(
                                point.unit(),
                                new Entry(
                                    entry.probe(),
                                    point.speed(),
                                    entry.unit(),
                                    entry.vibration(),
                                    entry.angle()),
                                place))
                    .orElse(Vibration.NONE))
        .toList();
  }

  private void requireProbesAmong(List<Point> points) {
    List<String> known = points.stream().map(Point::probe).distinct().toList();
    entries.stream()
        .filter(entry -> !known.contains(entry.probe()))
        .findFirst()
        .ifPresent(
            entry -> {
              throw place.error(
                  "the first run has no probe '"
                      + entry.probe()
                      + "'"
                      + Names.advice(entry.probe(), known));
            });
  }

  private Entry find(Point point, Predicate<Entry> atSpeed) {
    return entries.stream()
        .filter(entry -> entry.probe().equals(point.probe()))
        .filter(atSpeed)
        .findFirst()
        .orElseThrow(
            () ->
                place.error(
                    "too few readings: "
                        + point.label()
                        + " is missing. Every run needs the readings that the first has"));
  }

  private static Vibration in(VibrationUnit unit, Entry entry, Place place) {
    Complex factor = entry.unit().factorTo(unit, entry.speed());
    if (factor.isNaN()) {
      throw place.error(
          entry.probe()
              + " is in "
              + entry.unit().name()
              + " here and in "
              + unit.name()
              + " elsewhere; to convert them, state the 'speed'");
    }
    return entry.vibration().times(factor);
  }
}
