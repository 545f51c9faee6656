package org.spinrig.runs.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Median;
import org.spinrig.fatigue.internal.CrackPoint;
import org.spinrig.fatigue.internal.LoadHistory;
import org.spinrig.fatigue.internal.TurningPoints;
import org.spinrig.json.internal.Json;
import org.spinrig.recording.internal.Journal;
import org.spinrig.stand.internal.Loading;

/** The events of a fatigue test, through all the runs that it took. docs/files.md lists them. */
public final class CrackLog {
  private final List<JsonNode> events;

  /**
   * An overload as it was commanded. {@code reached} is NaN if its run ended before that was known.
   */
  public record Overload(String step, CrackPoint at, double reached) {}

  /** The load's turning points up to a count, in kN. */
  public record Turns(long cycles, double[] peaks, double[] valleys) {}

  /** The logs in order, the earliest first. */
  public CrackLog(List<RunLog> logs) {
    events =
        logs.stream()
            .flatMap(
                log -> log.all("cycles", "loading", "overload", "overloaded", "continued", "lost"))
            .toList();
  }

  public static ObjectNode cycles(
      double time, long count, CrackPoint mean, TurningPoints.Found turns, double largest) {
    ObjectNode event =
        Journal.event("cycles", time)
            .put("cycles", count)
            .put("crack_mm", Math.rint(1e8 * mean.crack()) / 1e5)
            .put("crack_at_cycles", Math.rint(10 * mean.cycles()) / 10)
            .put("largest_kN", Math.rint(largest) / 1e3);
    event.set("peaks_kN", Json.tree(turns.peaks()));
    return event.set("valleys_kN", Json.tree(turns.valleys()));
  }

  public static ObjectNode loading(
      double time, String step, long count, double crack, Loading loading) {
    return begun("loading", time, step, count, crack)
        .put("peak_kN", loading.peak() / 1e3)
        .put("valley_kN", loading.valley() / 1e3)
        .put("frequency_hz", loading.frequency());
  }

  public static ObjectNode overload(
      double time, String step, long count, double crack, double peak) {
    return begun("overload", time, step, count, crack).put("peak_kN", peak / 1e3);
  }

  public static ObjectNode overloaded(double time, String step, double reached) {
    return Journal.event("overloaded", time).put("step", step).put("peak_kN", reached / 1e3);
  }

  public static ObjectNode continued(double time, String id, long count) {
    return Journal.event("continued", time).put("run", id).put("cycles", count);
  }

  private static ObjectNode begun(String kind, double time, String step, long count, double crack) {
    return Journal.event(kind, time)
        .put("step", step)
        .put("cycles", count)
        .put("crack_mm", 1e3 * crack);
  }

  public long cycles() {
    return events.stream().mapToLong(event -> event.path("cycles").asLong()).max().orElse(0);
  }

  public List<CrackPoint> readings() {
    return all("cycles")
        .filter(event -> event.path("crack_mm").isNumber())
        .map(event -> new CrackPoint(event.path("crack_at_cycles").asDouble(), crack(event)))
        .toList();
  }

  /** NaN if none was read. */
  public double lastCrack() {
    return readings().stream()
        .mapToDouble(CrackPoint::crack)
        .reduce(Double.NaN, (earlier, later) -> later);
  }

  public List<Turns> turns() {
    return all("cycles")
        .map(
            event ->
                new Turns(
                    event.path("cycles").asLong(),
                    numbers(event, "peaks_kN").toArray(),
                    numbers(event, "valleys_kN").toArray()))
        .toList();
  }

  public Optional<Long> cyclesAtStartOf(String step) {
    return of("loading", step).map(event -> event.path("cycles").asLong());
  }

  public boolean hasOverload(String step) {
    return of("overload", step).isPresent();
  }

  public List<Overload> overloads() {
    return all("overload").map(this::overloadOf).toList();
  }

  private Overload overloadOf(JsonNode event) {
    String step = event.path("step").asText();
    return new Overload(
        step,
        new CrackPoint(event.path("cycles").asDouble(), crack(event)),
        of("overloaded", step).map(done -> load(done, "peak_kN")).orElse(Double.NaN));
  }

  /** The counts at which the test was resumed. */
  public List<Long> resumptions() {
    return all("continued").map(event -> event.path("cycles").asLong()).toList();
  }

  public long lostScans() {
    return all("lost").mapToLong(event -> event.path("scans").asLong()).sum();
  }

  /** How often the load was ramped or overloaded, each of which adds a turning point or two. */
  public long commands() {
    return all("loading").count() + all("overload").count();
  }

  /** With the loads as the load cell saw them; as commanded, where it saw too few. */
  public LoadHistory history() {
    LoadHistory history = LoadHistory.NONE;
    for (int i = 0; i < events.size(); i++) {
      JsonNode event = events.get(i);
      if (is(event, "loading")) {
        history =
            history.cycling(
                crack(event), seen(i, "peaks_kN", "peak_kN"), seen(i, "valleys_kN", "valley_kN"));
      } else if (is(event, "overload")) {
        double reached = overloadOf(event).reached();
        history =
            history.overloaded(
                crack(event), Double.isNaN(reached) ? load(event, "peak_kN") : reached);
      }
    }
    return history;
  }

  private double seen(int loading, String measured, String commanded) {
    double[] all =
        events.stream()
            .skip(loading + 1L)
            .takeWhile(event -> !is(event, "loading") && !is(event, "overload"))
            .flatMapToDouble(event -> numbers(event, measured))
            .toArray();
    return all.length < 5 ? load(events.get(loading), commanded) : 1e3 * new Median().evaluate(all);
  }

  /**
   * The first load that was over its command, and over the command before that, by more than this
   * share.
   */
  public OptionalDouble unplannedPeak(double share) {
    double allowed = Double.POSITIVE_INFINITY;
    double cyclePeak = 0;
    for (JsonNode event : events) {
      if (is(event, "loading") || is(event, "overload")) {
        allowed = Math.max(cyclePeak, load(event, "peak_kN"));
        cyclePeak = is(event, "loading") ? load(event, "peak_kN") : cyclePeak;
      } else if (is(event, "overloaded")) {
        allowed = cyclePeak > 0 ? cyclePeak : allowed;
      } else if (load(event, "largest_kN") > (1 + share) * allowed) {
        return OptionalDouble.of(load(event, "largest_kN"));
      }
    }
    return OptionalDouble.empty();
  }

  private Optional<JsonNode> of(String kind, String step) {
    return all(kind).filter(event -> event.path("step").asText().equals(step)).findFirst();
  }

  private Stream<JsonNode> all(String kind) {
    return events.stream().filter(event -> is(event, kind));
  }

  private static boolean is(JsonNode event, String kind) {
    return event.path("event").asText().equals(kind);
  }

  private static DoubleStream numbers(JsonNode event, String key) {
    return event.path(key).valueStream().mapToDouble(JsonNode::asDouble);
  }

  private static double crack(JsonNode event) {
    return event.path("crack_mm").asDouble() / 1e3;
  }

  private static double load(JsonNode event, String key) {
    return 1e3 * event.path(key).asDouble();
  }
}
