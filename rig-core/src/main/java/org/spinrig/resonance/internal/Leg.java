package org.spinrig.resonance.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.orders.internal.Reading;

/** A stretch of a record in which the speed rises, falls or stays, with its own responses. */
public record Leg(
    String direction,
    List<Reading> readings,
    List<Response> responses,
    List<Resonance> resonances) {
  /** A turn of the speed by less than this share of the highest is only a wobble. */
  private static final double REVERSAL = 0.1;

  private static final int MOST_LEGS = 20;

  /** A ramp moves a peak one way going up, and the other coming down. */
  private static final double SAME_MODE = 0.1;

  /** {@code responses} gives each probe's, for some readings. */
  public static List<Leg> split(
      List<Reading> all, Function<List<Reading>, List<Response>> responses) {
    double reversal = REVERSAL * all.stream().mapToDouble(Reading::speed).max().orElse(0);
    List<Integer> ends = new ArrayList<>();
    int sense = 0;
    int extreme = 0;
    for (int i = 0; i < all.size(); i++) {
      double change = all.get(i).speed() - all.get(extreme).speed();
      if (sense * change > 0) {
        extreme = i;
      } else if (Math.abs(change) > reversal) {
        ends.addAll(sense == 0 ? List.of() : List.of(extreme + 1));
        sense = change > 0 ? 1 : -1;
        extreme = i;
      }
    }
    List<Integer> cuts =
        Stream.of(
                List.of(0),
                ends.size() < MOST_LEGS ? ends : List.<Integer>of(),
                List.of(all.size()))
            .flatMap(List::stream)
            .toList();
    return IntStream.range(1, cuts.size())
        .mapToObj(i -> all.subList(cuts.get(i - 1), cuts.get(i)))
        .filter(own -> !own.isEmpty())
        .map(
            own -> {
              double change = own.get(own.size() - 1).speed() - own.get(0).speed();
              List<Response> curves = responses.apply(own);
              return new Leg(
                  ends.size() >= MOST_LEGS
                      ? "mixed"
                      : Math.abs(change) <= reversal
                          ? "steady"
                          : change > 0 ? "run-up" : "coast-down",
                  own,
                  curves,
                  Resonances.inAll(curves));
            })
        .toList();
  }

  /** One for each mode, rising, from the leg that shows it most clearly. */
  public static List<Resonance> modes(List<Leg> legs) {
    Map<Resonance, Leg> kept = new LinkedHashMap<>();
    legs.stream()
        .flatMap(leg -> leg.resonances().stream().map(found -> Map.entry(found, leg)))
        .sorted(Comparator.comparingDouble(entry -> -entry.getKey().clarity()))
        .forEach(
            entry -> {
              if (kept.entrySet().stream()
                  .noneMatch(
                      other ->
                          legs.indexOf(other.getValue()) != legs.indexOf(entry.getValue())
                              && Math.abs(Math.log(other.getKey().hertz() / entry.getKey().hertz()))
                                  < SAME_MODE)) {
                kept.put(entry.getKey(), entry.getValue());
              }
            });
    return Resonances.distinct(List.copyOf(kept.keySet()));
  }

  public Reading first() {
    return readings.get(0);
  }

  public Reading last() {
    return readings.get(readings.size() - 1);
  }
}
