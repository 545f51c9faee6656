package org.spinrig.imported.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.datafiles.internal.Census;
import org.spinrig.datafiles.internal.Cursor;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.input.internal.InputException;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;

/**
 * A file's vibration channels, and last a keyphasor, real or made from whatever shows the speed.
 */
public final class FileWaveforms implements Waveforms {
  private static final int LEAST_SAMPLES = 16;
  private static final int MOST_PROBES = 64;

  private final DataFile file;
  private final List<Trace> probes;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Samples> columns = new ArrayList<>();
  private final Timing timing;
  private final Layout layout;
  private final String source;

  public FileWaveforms(Channels all, SpeedOptions options, List<String> modelPlanes) {
    file = all.file();
    Map<Trace, Census> counted = new HashMap<>();
    // Only a search for the pulses needs every channel surveyed.
    List<Trace> listed = options.isSilent() ? all.withClocks() : List.of();
    List<Census> surveyed = Census.of(listed);
    IntStream.range(0, listed.size()).forEach(i -> counted.put(listed.get(i), surveyed.get(i)));
    Function<Trace, Census> census =
        trace -> counted.computeIfAbsent(trace, own -> Census.of(List.of(own)).get(0));
    Tachos tachos = Tachos.choose(all, options, census);
    List<Trace> wanted =
        (all.chosen().isEmpty()
                ? all.all().stream()
                    .filter(tachos::leaves)
                    .filter(trace -> trace.samples().hasAnyValue())
                : all.chosen().stream().filter(trace -> tachos.traces().noneMatch(trace::equals)))
            .toList();
    Trace reference =
        tachos
            .traces()
            .findFirst()
            .or(
                () ->
                    wanted.stream()
                        .reduce((a, b) -> b.samples().count() > a.samples().count() ? b : a))
            .orElseThrow(this::noVibration);
    List<Trace> together =
        all.alongside(reference, Stream.concat(wanted.stream(), tachos.traces()).toList());
    tachos
        .traces()
        .filter(trace -> !together.contains(trace))
        .forEach(
            apart -> {
              throw file.error(
                  "'"
                      + apart.name()
                      + "' and '"
                      + reference.name()
                      + "' were not sampled together");
            });
    List<Trace> vibration = together.stream().filter(wanted::contains).toList();
    if (vibration.isEmpty()) {
      throw noVibration();
    }
    if (vibration.size() > MOST_PROBES || reference.samples().count() < LEAST_SAMPLES) {
      throw file.error(
          vibration.size() > MOST_PROBES
              ? "choose at most " + MOST_PROBES + " channels, with --channels"
              : "only " + reference.samples().count() + " samples: too few to analyse");
    }
    probes = vibration.stream().map(Trace::evened).toList();
    timing = reference.evened().timing();
    channels.addAll(
        Pairing.probes(
            vibration.stream().map(all::labelOf).toList(),
            vibration.stream().map(Trace::unit).toList(),
            modelPlanes,
            tachos.key().isPresent()));
    probes.forEach(probe -> columns.add(probe.samples()));
    source = addPulses(tachos, options, census);
    layout = new Layout(channels, timing.rate(), 0);
  }

  /** Gives the source of the speed, in words. */
  private String addPulses(Tachos tachos, SpeedOptions options, Function<Trace, Census> census) {
    tachos
        .wheel()
        .ifPresent(
            wheel ->
                add(
                    new Channel.Pulses(
                        wheel.name(),
                        false,
                        tachos.teeth(),
                        true,
                        census.apply(wheel).leastSwing()),
                    wheel.evened().samples()));
    String wheel =
        tachos
            .wheel()
            .map(own -> "the wheel '" + own.name() + "' of " + tachos.teeth() + " teeth")
            .orElse("");
    if (tachos.key().isPresent()) {
      Trace key = tachos.key().get();
      boolean rising =
          options
              .edge()
              .map(edge -> edge.word("edge", List.of("rising", "falling")).equals("rising"))
              .orElse(Tachos.startsRising(census.apply(key)));
      if (!rising && options.edge().isEmpty()) {
        file.warn(
            "The keyphasor's pulses point down, so phase counts from their falling edges. --edge"
                + " rising changes that.");
      }
      add(
          new Channel.Pulses(key.name(), true, 1, rising, census.apply(key).leastSwing()),
          key.evened().samples());
      return "the "
          + (rising ? "rising" : "falling")
          + " edges of the keyphasor '"
          + key.name()
          + "'"
          + (wheel.isEmpty() ? "" : ", and " + wheel);
    }
    return addVirtualKey(tachos, options.near(), census, wheel);
  }

  private String addVirtualKey(
      Tachos tachos, OptionalDouble near, Function<Trace, Census> census, String wheel) {
    Channel.Pulses virtual = new Channel.Pulses("", true, 1, true, VirtualKey.LEAST_SWING);
    if (tachos.wheel().isPresent()) {
      add(
          virtual,
          VirtualKey.ofWheel(
              tachos.wheel().get().evened(),
              tachos.teeth(),
              census.apply(tachos.wheel().get()).leastSwing()));
      return wheel;
    }
    if (tachos.speed().isPresent()) {
      Trace speed = tachos.speed().get();
      double unit = Tachos.header(speed).speedUnit();
      if (Double.isNaN(unit)) {
        throw file.error(
            "the speed '"
                + speed.name()
                + "' needs a unit; give it as in --scale '"
                + speed.name()
                + "=1 rpm'");
      }
      add(
          virtual,
          VirtualKey.ofSpeeds(speed.evened().samples().map(value -> unit * value), timing.rate()));
      return "the speed channel '" + speed.name() + "'";
    }
    add(
        virtual,
        VirtualKey.ofSpeeds(
            Ridge.speeds(probes, near)
                .orElseThrow(
                    () ->
                        file.error(
                            "there is no tacho, and the vibration shows no clear line"
                                + (near.isPresent() ? " near that speed" : "")
                                + "; name a channel with --keyphasor, --wheel or --speed")),
            timing.rate()));
    if (near.isEmpty()) {
      file.warn(
          "No tacho was found, so the strongest line in the vibration is taken for 1X. If it is"
              + " not, give a speed that the rotor had with --near, or name the --keyphasor.");
    }
    return "the vibration";
  }

  private void add(Channel.Pulses pulses, Samples samples) {
    channels.add(pulses);
    columns.add(samples);
  }

  private InputException noVibration() {
    return file.error("there is no vibration channel beside the speed's");
  }

  @Override
  public Layout layout() {
    return layout;
  }

  public DataFile file() {
    return file;
  }

  /** Where the speed comes from, in words. */
  public String source() {
    return source;
  }

  public double startTime() {
    return timing.start();
  }

  public long scans() {
    return columns.get(columns.size() - 1).count();
  }

  /** By how many seconds a probe's samples follow the keyphasor's. */
  public double delayOf(int probe) {
    return probes.get(probe).timing().start() - timing.start();
  }

  @Override
  public void replay(SampleSink sink) {
    int width = columns.size();
    List<Cursor> cursors = columns.stream().map(Samples::open).toList();
    double[] column = new double[Census.blockRows(width)];
    float[] block = new float[column.length * width];
    for (long left = scans(); left > 0; left -= column.length) {
      int rows = (int) Math.min(left, column.length);
      boolean wanted = sink.wants(scans() - left, rows);
      for (int i = 0; i < width; i++) {
        if (!wanted) {
          cursors.get(i).skip(column, rows);
          continue;
        }
        for (int row = cursors.get(i).readInto(block, i, width, rows, column); row < rows; row++) {
          block[row * width + i] = Float.NaN;
        }
      }
      sink.accept(block, rows);
    }
  }
}
