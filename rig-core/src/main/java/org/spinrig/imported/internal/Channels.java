package org.spinrig.imported.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spinrig.csv.internal.Header;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.input.internal.Names;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Figures;

/**
 * A file's channels with the user's names, scales and times applied, and a way to pick among them.
 */
public final class Channels {
  private static final Pattern SCALE =
      Pattern.compile("([-+]?[\\d.]+(?:[eE][-+]?\\d+)?)?\\s*([^\\d,.\\s].*)");

  private final DataFile file;
  private final ChannelOptions options;
  private final List<Trace> all;
  private final Set<Trace> clocks = new HashSet<>();

  public Channels(DataFile file, ChannelOptions options) {
    this.file = file;
    this.options = options;
    all = new ArrayList<>(file.traces());
    if (all.isEmpty()) {
      throw file.error(
          "there is no time record in it"
              + (file.others().isEmpty() ? "" : ": " + file.othersText())
              + file.warnings().stream().findFirst().map(warning -> ". " + warning).orElse(""));
    }
    options.scales().values().forEach(scale -> change(scale, trace -> scaled(trace, scale)));
    options
        .names()
        .values()
        .forEach(
            name -> change(name, trace -> trace.with(name.text(), trace.unit(), trace.samples())));
    Optional<Trace> stated = options.time().map(this::named);
    List<Trace> likely =
        all.stream()
            .filter(trace -> !trace.timing().isKnown() && Header.of(trace.name()).isTime())
            .toList();
    for (Trace clock :
        stated.map(List::of).orElse(options.rate().isPresent() ? List.of() : likely)) {
      double seconds = new Header("", "", clock.unit()).seconds();
      Timing timing =
          Double.isNaN(seconds)
              ? Timing.unknown("'" + clock.name() + "' is not in a unit of time")
              : Timing.of(clock.samples().map(time -> seconds * time));
      all.replaceAll(
          trace ->
              !trace.equals(clock)
                      && trace.group().equals(clock.group())
                      && trace.samples().count() == clock.samples().count()
                  ? trace.timed(timing)
                  : trace);
    }
    options
        .rate()
        .ifPresent(
            rate ->
                all.replaceAll(
                    trace ->
                        likely.contains(trace)
                            ? trace
                            : trace.timed(Timing.even(trace.timing().start(), rate))));
    clocks.addAll(likely);
    stated.ifPresent(clocks::add);
  }

  public DataFile file() {
    return file;
  }

  /** In the file's order, without those that only tell the time. */
  public List<Trace> all() {
    return all.stream().filter(trace -> !clocks.contains(trace)).toList();
  }

  List<Trace> withClocks() {
    return List.copyOf(all);
  }

  /** Those that the user listed; empty if none were. */
  public List<Trace> chosen() {
    return options.channels().stream().map(this::named).distinct().toList();
  }

  public Trace named(Value wanted) {
    String text = wanted.text();
    for (Predicate<Trace> test :
        List.<Predicate<Trace>>of(
            trace -> trace.heading().equals(text),
            trace -> trace.name().equals(text),
            trace ->
                trace.heading().equalsIgnoreCase(text)
                    || trace.name().equalsIgnoreCase(text)
                    || Header.of(trace.name()).name().equalsIgnoreCase(text))) {
      List<Trace> found = all.stream().filter(test).toList();
      if (found.size() > 1) {
        throw wanted.error(
            "several channels are named '"
                + text
                + "'; give its number: "
                + found.stream()
                    .map(trace -> String.valueOf(all.indexOf(trace) + 1))
                    .collect(Collectors.joining(" or ")));
      }
      if (!found.isEmpty()) {
        return found.get(0);
      }
    }
    if (text.matches("\\d+")) {
      return all.get(wanted.integer(1, all.size()) - 1);
    }
    throw wanted.error(Names.unknown("channel", text, all.stream().map(Trace::heading).toList()));
  }

  /**
   * The candidates that were sampled together with one channel. The rest are left out, with a
   * warning.
   */
  public List<Trace> alongside(Trace reference, List<Trace> candidates) {
    Timing timing = reference.timing();
    if (!timing.isKnown()) {
      throw file.error(
          timing.remark()
              + "; give the sample rate, as in --rate '5 kHz', or name a column of seconds with"
              + " --time");
    }
    if (!timing.remark().isEmpty()) {
      file.warn(
          "In this file "
              + timing.remark()
              + "."
              + timing
                  .uneven()
                  .map(
                      uneven ->
                          " They were resampled at "
                              + Figures.of(1 / uneven.step(), "Hz")
                              + ", but not across gaps.")
                  .orElse(""));
    }
    Map<Boolean, List<Trace>> together =
        candidates.stream()
            .collect(
                Collectors.partitioningBy(
                    trace ->
                        trace.group().equals(reference.group())
                            && Math.abs(trace.timing().rate() / timing.rate() - 1) < 1e-6
                            && Math.abs(trace.timing().start() - timing.start()) * timing.rate()
                                <= 1));
    String apart =
        requireNonNull(together.get(false)).stream()
            .limit(10)
            .map(trace -> "'" + trace.heading() + "'")
            .collect(Collectors.joining(", "));
    if (!apart.isEmpty() && !options.channels().isEmpty()) {
      throw file.error(apart + " and '" + reference.heading() + "' were not sampled together");
    }
    if (!apart.isEmpty()) {
      file.warn(
          "Left out, as they were not sampled with '"
              + reference.heading()
              + "': "
              + apart
              + ". Choose others with --channels.");
    }
    return requireNonNull(together.get(true));
  }

  /**
   * The chosen channels, or else all that go with the first, at an even rate and cut to a stretch
   * of time.
   */
  public List<Trace> between(double from, double until) {
    List<Trace> wanted = chosen().isEmpty() ? all() : chosen();
    if (wanted.isEmpty()) {
      throw file.error("it holds only times");
    }
    List<Trace> traces = alongside(wanted.get(0), wanted).stream().map(Trace::evened).toList();
    double rate = traces.get(0).timing().rate();
    double start = traces.stream().mapToDouble(trace -> trace.timing().start()).min().orElseThrow();
    long count = traces.stream().mapToLong(trace -> trace.samples().count()).max().orElseThrow();
    // Channels that are scanned in turn all belong to the scan that the first of them starts.
    double skew =
        all.stream()
            .mapToDouble(trace -> start - trace.timing().start())
            .filter(lead -> lead * rate < 1)
            .max()
            .orElse(0);
    long first = (long) Math.max(0, Math.ceil((from - start + skew) * rate - 1e-6));
    long end = (long) Math.min((double) count, Math.ceil((until - start + skew) * rate - 1e-6));
    if (end <= first) {
      throw file.error(
          "it has no samples in that time; it runs from "
              + Figures.of(start, "s")
              + " to "
              + Figures.of(start + (double) count / rate, "s"));
    }
    return traces.stream()
        .map(
            trace ->
                new Trace(
                    trace.name(),
                    trace.unit(),
                    Timing.even(trace.timing().start() + (double) first / rate, rate),
                    trace.samples().stretch(first, end - first)))
        .toList();
  }

  /** A name that no other channel has. */
  String labelOf(Trace trace) {
    return all.stream()
                .filter(
                    other ->
                        other.name().equals(trace.name()) && other.group().equals(trace.group()))
                .count()
            > 1
        ? trace.heading() + " #" + (all.indexOf(trace) + 1)
        : trace.name();
  }

  private void change(Value assignment, UnaryOperator<Trace> change) {
    Trace trace = named(Value.ofText(assignment.place(), "", assignment.key()));
    all.set(all.indexOf(trace), change.apply(trace));
  }

  private static Trace scaled(Trace trace, Value scale) {
    Matcher parts = SCALE.matcher(scale.text());
    if (!parts.matches()) {
      throw scale.error(
          "expected what a value of 1 stands for, such as '125 um' or '10 g', found '"
              + scale.text()
              + "'");
    }
    double factor =
        parts.group(1) == null
            ? 1
            : Value.ofText(scale.place(), scale.key(), parts.group(1)).number();
    return trace.with(
        trace.name(),
        parts.group(2).replaceAll("[µμ]", "u"),
        trace.samples().map(value -> factor * value));
  }
}
