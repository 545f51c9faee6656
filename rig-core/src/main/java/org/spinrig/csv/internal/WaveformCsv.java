package org.spinrig.csv.internal;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.input.internal.Names;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Value;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Dimension;

/** Evenly sampled waveforms, a column each, of which one is a keyphasor. */
public final class WaveformCsv implements Waveforms {
  private static final Pattern AXIS = Pattern.compile("(?i)(?<![a-z])[xy](?![a-z])|[xy]$");
  private static final int BLOCK_SCANS = 1024;
  private static final String KEYPHASOR_NAMES =
      "key.*|kph.*|kp|tach.*|pulses?|trig.*|once.?per.?rev";

  private final CsvTable table;
  private final int timeColumn;
  private final int[] columns;
  private final Layout layout;
  private final Survey survey = new Survey();

  public WaveformCsv(CsvTable table, Optional<Value> keyphasor, OptionalDouble statedRate) {
    this.table = table;
    List<Header> headers = table.headers();
    timeColumn = table.column(Header::isTime);
    List<Integer> signals =
        IntStream.range(0, headers.size()).filter(i -> i != timeColumn).boxed().toList();
    int key =
        keyphasor.map(value -> named(value, signals)).orElseGet(() -> guessedKeyphasor(signals));
    columns =
        signals.stream()
            .filter(
                i -> i == key || !(headers.get(i).isSpeed() || headers.get(i).nameMatches("wheel")))
            .mapToInt(i -> i)
            .toArray();
    if (columns.length < 2) {
      throw table.error("there is no vibration channel beside the keyphasor");
    }
    table.forEachRow(
        row -> survey.take(timeColumn < 0 ? 0 : row.number(timeColumn), row.number(key), row));
    if (survey.rows < 16) {
      throw table.error("only " + survey.rows + " rows of samples: too few to analyse");
    }
    List<Channel> channels = new ArrayList<>();
    for (int column : columns) {
      Header header = headers.get(column);
      boolean shared =
          headers.stream().filter(other -> other.name().equals(header.name())).count() > 1;
      String name = shared ? header.text() + " #" + (signals.indexOf(column) + 1) : header.name();
      channels.add(
          column == key
              ? new Channel.Pulses(name, true, 1, true, survey.leastSwing())
              : Channel.Probe.plain(name, header.unit()));
    }
    layout = new Layout(paired(channels), statedRate.orElseGet(this::rateFromTimes), 0);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  /** The time column's value at the first sample, in seconds. */
  public double startTime() {
    return timeColumn < 0 ? 0 : survey.firstTime * secondsPerUnit();
  }

  @Override
  public void replay(SampleSink sink) {
    FloatBuffer block = FloatBuffer.allocate(BLOCK_SCANS * columns.length);
    table.forEachRow(
        row -> {
          for (int column : columns) {
            block.put((float) row.number(column));
          }
          if (!block.hasRemaining()) {
            sink.accept(block.array(), BLOCK_SCANS);
            block.clear();
          }
        });
    sink.accept(block.array(), block.position() / columns.length);
  }

  /**
   * Columns whose names differ only in an x and a y are one plane's probes, with y 90° on in
   * rotation.
   */
  private static List<Channel> paired(List<Channel> channels) {
    Map<String, List<Channel>> byRest =
        channels.stream()
            .filter(
                channel -> channel instanceof Channel.Probe && AXIS.matcher(channel.name()).find())
            .collect(
                Collectors.groupingBy(
                    channel ->
                        AXIS.matcher(channel.name()).replaceFirst("") + "|" + channel.unit()));
    List<Channel> result = new ArrayList<>(channels);
    for (List<Channel> pair : byRest.values()) {
      List<Boolean> isY =
          pair.stream()
              .map(
                  channel ->
                      AXIS.matcher(channel.name())
                          .results()
                          .findFirst()
                          .orElseThrow()
                          .group()
                          .equalsIgnoreCase("y"))
              .toList();
      for (int i = 0; i < 2 && pair.size() == 2 && !isY.get(0).equals(isY.get(1)); i++) {
        Channel probe = pair.get(i);
        result.set(
            channels.indexOf(probe),
            new Channel.Probe(
                probe.name(),
                probe.unit(),
                1,
                pair.get(0).name() + ", " + pair.get(1).name(),
                isY.get(i) ? Math.PI / 2 : 0,
                0,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY));
      }
    }
    return result;
  }

  private int named(Value wanted, List<Integer> signals) {
    String text = wanted.text();
    for (Function<Header, String> label :
        List.<Function<Header, String>>of(Header::text, Header::name)) {
      for (int column : signals) {
        if (label.apply(table.headers().get(column)).equalsIgnoreCase(text)) {
          return column;
        }
      }
    }
    if (text.matches("\\d+")) {
      return signals.get(wanted.integer(1, signals.size()) - 1);
    }
    throw wanted.error(Names.unknown("channel", text, headings(signals)));
  }

  private int guessedKeyphasor(List<Integer> signals) {
    List<Integer> likely =
        signals.stream().filter(i -> table.headers().get(i).nameMatches(KEYPHASOR_NAMES)).toList();
    if (likely.size() != 1) {
      throw table.error(
          "the first line's headings ("
              + String.join(", ", headings(signals))
              + ") show neither one keyphasor nor a table of speed, amplitude and phase; name the"
              + " keyphasor with --keyphasor, or remove any lines above the headings");
    }
    return likely.get(0);
  }

  private List<String> headings(List<Integer> signals) {
    return signals.stream().map(i -> table.headers().get(i).text()).toList();
  }

  private double secondsPerUnit() {
    String unit = table.headers().get(timeColumn).unit();
    return unit.isEmpty()
        ? 1
        : Value.ofText(Place.of("time column"), "", "1 " + unit).quantity(Dimension.TIME);
  }

  private double rateFromTimes() {
    if (timeColumn < 0) {
      throw table.error(
          "there is no time column; give the sample rate with --rate, such as --rate '5 kHz'");
    }
    double step = (survey.lastTime - survey.firstTime) / (survey.rows - 1);
    if (!(step > 0)) {
      throw table.error("the time column does not rise; give the sample rate with --rate");
    }
    if (survey.longestStep > 1.6 * step || survey.shortestStep < 0.4 * step) {
      CsvTable.Row row =
          Objects.requireNonNull(
              survey.longestStep > 1.6 * step ? survey.atLongest : survey.atShortest);
      throw row.error(
          "the time steps unevenly here. If the samples are even and only their times are rounded,"
              + " give --rate");
    }
    return 1 / (step * secondsPerUnit());
  }

  /** What a first pass learns of the times, and of the keyphasor's height and noise. */
  private static final class Survey {
    private final double[] jumps = new double[1 << 14];
    long rows;
    double firstTime;
    double lastTime;
    double longestStep = Double.NEGATIVE_INFINITY;
    double shortestStep = Double.POSITIVE_INFINITY;
    CsvTable.@Nullable Row atLongest;
    CsvTable.@Nullable Row atShortest;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double lastKey;

    void take(double time, double key, CsvTable.Row row) {
      if (Double.isNaN(time)) {
        throw row.error("the time is missing");
      }
      if (rows == 0) {
        firstTime = time;
      }
      if (rows > 0 && time - lastTime > longestStep) {
        longestStep = time - lastTime;
        atLongest = row;
      }
      if (rows > 0 && time - lastTime < shortestStep) {
        shortestStep = time - lastTime;
        atShortest = row;
      }
      if (!Double.isNaN(key)) {
        jumps[(int) (rows % jumps.length)] = Math.abs(key - lastKey);
        lowest = Math.min(lowest, key);
        highest = Math.max(highest, key);
        lastKey = key;
      }
      lastTime = time;
      rows++;
    }

    /** Above what noise alone spans, and below the pulses' height. */
    double leastSwing() {
      double[] sorted = DoubleStream.of(jumps).limit(rows).sorted().toArray();
      double range = highest - lowest;
      return Math.max(
          Double.MIN_NORMAL,
          Math.max(0.02 * range, Math.min(0.6 * range, 12 * sorted[sorted.length / 2])));
    }
  }
}
