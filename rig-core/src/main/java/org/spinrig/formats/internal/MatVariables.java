package org.spinrig.formats.internal;

import static java.util.Objects.requireNonNull;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.spinrig.csv.internal.Header;
import org.spinrig.datafiles.internal.Bytes;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Encoding;
import org.spinrig.datafiles.internal.Extents;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;

/** Makes channels of a MAT file's variables, which follow only conventions. */
final class MatVariables {
  private static final String RATE =
      "fs|f_s|sr|rate(_hz)?|sampl(e|ing)_?(rate|freq|frequency)(_hz)?";
  private static final String STEP =
      "dt(_s)?|ts|t_?interval|x_?inc(rement)?|sample_?(interval|period)";
  private static final String FREQUENCY = "f|freq|freqs|frequency|frequencies|f_hz|freq(uency)?_hz";

  private final DataFile file;
  private final Map<String, List<Samples>> arrays = new LinkedHashMap<>();
  private final Map<String, List<String>> texts = new HashMap<>();
  private final Map<String, Double> scalars = new LinkedHashMap<>();
  private int columns;

  MatVariables(DataFile file) {
    this.file = file;
    file.setFormat("MAT");
  }

  /**
   * A real matrix, stored by columns, of which {@code present} values are in the file. Its longer
   * side is time.
   */
  void addMatrix(
      String name,
      long rows,
      long width,
      long present,
      Bytes bytes,
      long at,
      Encoding encoding,
      ByteOrder order) {
    if (present < rows * width) {
      file.warnCutShort("in '" + name + "'");
    }
    if (rows * width == 1) {
      scalars.put(
          scalars.size() < 10_000 ? name : "",
          new Extents(bytes)
              .add(at, encoding.size, present, encoding, order)
              .reader()
              .getAsDouble());
    } else if (rows * width > 0) {
      file.requireChannels(columns + Math.min(rows, width));
      columns += (int) Math.min(rows, width);
      arrays.put(
          name,
          LongStream.range(0, Math.min(rows, width))
              .<Samples>mapToObj(
                  i ->
                      rows >= width
                          ? new Extents(bytes)
                              .add(
                                  at + i * rows * encoding.size,
                                  encoding.size,
                                  Math.min(rows, present - i * rows),
                                  encoding,
                                  order)
                          : new Extents(bytes)
                              .add(
                                  at + i * encoding.size,
                                  (int) rows * encoding.size,
                                  present / rows,
                                  encoding,
                                  order))
              .toList());
    }
  }

  void addText(String name, String text) {
    List<String> own =
        texts.computeIfAbsent(texts.size() < 10_000 ? name : "", key -> new ArrayList<>());
    if (own.size() <= DataFile.MOST_CHANNELS) {
      own.add(text.strip());
    }
  }

  void finish() {
    file.markSimulatedIf(scalars.getOrDefault("simulated", 0.0) == 1);
    List<Samples> starts = Optional.ofNullable(arrays.remove("channel_start_s")).orElse(List.of());
    DoubleSupplier start =
        starts.isEmpty()
            ? () -> scalar("channel_start_s|start_s|t0|tstart", "")
            : starts.get(0).reader();
    List<String> ours = texts.getOrDefault("channel_variables", List.of());
    Map<String, Timing> clocks = new HashMap<>();
    List<String> names =
        ours.isEmpty()
            ? arrays.keySet().stream()
                .filter(name -> !isAxis(name, true) && !isAxis(name, false))
                .toList()
            : ours;
    List<Trace> traces = new ArrayList<>();
    for (String name : names) {
      List<Samples> own =
          arrays.containsKey(name)
              ? requireNonNull(arrays.get(name))
              : Stream.ofNullable(scalars.get(name))
                  .map(value -> Samples.generated(1, () -> () -> value))
                  .toList();
      if (own.isEmpty()) {
        continue;
      }
      Optional<String> clock = ours.isEmpty() ? axisOf(name, own.get(0), true) : Optional.empty();
      if (clock.isEmpty() && ours.isEmpty() && axisOf(name, own.get(0), false).isPresent()) {
        file.addOther(name, "a spectrum");
        continue;
      }
      double rate = Double.isNaN(scalar(RATE, name)) ? 1 / scalar(STEP, name) : scalar(RATE, name);
      Timing timing =
          clock
              .map(time -> clocks.computeIfAbsent(time, this::timing))
              .orElseGet(() -> Timing.even(start.getAsDouble(), rate));
      Header header = Header.of(name);
      for (int i = 0; i < own.size(); i++) {
        traces.add(
            own.size() > 1
                ? new Trace(name + "(" + (i + 1) + ")", header.unit(), timing, own.get(i))
                : new Trace(header.name(), name, "", header.unit(), timing, own.get(i)));
      }
    }
    int count = ours.isEmpty() ? traces.size() : ours.size();
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      file.add(
          trace.with(
              label("names", i, count).orElse(trace.name()),
              label("units", i, count).orElse(trace.unit()),
              trace.samples()));
    }
  }

  private Optional<String> label(String what, int index, int count) {
    return Stream.of("channel_" + what, what)
        .flatMap(key -> Stream.ofNullable(texts.get(key)))
        .filter(list -> list.size() == count)
        .findFirst()
        .map(list -> list.get(index));
  }

  private Timing timing(String time) {
    double seconds = Header.of(field(time)).seconds();
    return Timing.of(requireNonNull(arrays.get(time)).get(0).map(value -> seconds * value));
  }

  private boolean isAxis(String name, boolean time) {
    return requireNonNull(arrays.get(name)).size() == 1
        && (time ? Header.of(field(name)).isTime() : field(name).matches("(?i)" + FREQUENCY));
  }

  private Optional<String> axisOf(String name, Samples samples, boolean time) {
    return nearest(
        arrays.keySet().stream()
            .filter(
                axis ->
                    isAxis(axis, time)
                        && requireNonNull(arrays.get(axis)).get(0).count() == samples.count()),
        name);
  }

  private double scalar(String pattern, String owner) {
    return nearest(
            scalars.keySet().stream().filter(name -> field(name).matches("(?i)" + pattern)), owner)
        .map(scalars::get)
        .orElse(Double.NaN);
  }

  /** The one in the innermost struct that also holds the owner, or else the first. */
  private static Optional<String> nearest(Stream<String> names, String owner) {
    return names.min(
        Comparator.comparingInt(
            name ->
                owner.startsWith(name.substring(0, name.lastIndexOf('.') + 1))
                    ? -name.lastIndexOf('.')
                    : 2));
  }

  private static String field(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
