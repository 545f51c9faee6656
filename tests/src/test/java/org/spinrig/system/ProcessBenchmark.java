package org.spinrig.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;
import org.spinrig.input.internal.Section;
import org.spinrig.json.internal.Json;
import org.spinrig.modbus.internal.ModbusLink;

/**
 * Whole processes against their baselines. It runs only when it is named, and prints its figures.
 */
@Isolated
@Execution(ExecutionMode.SAME_THREAD)
class ProcessBenchmark {
  private static final Path BASELINES = Rig.CHECKOUT.resolve("tests/src/test/resources/baselines");
  private static final Path RIG = Rig.CHECKOUT.resolve("rig");
  @TempDir Path folder;

  private record Cost(double seconds, double megabytes, String out) {
    @Override
    public String toString() {
      return String.format("%.2f s, %.0f MB", seconds, megabytes);
    }
  }

  /** The median of three. A {@code #} in an argument becomes the round's number. */
  private Cost measure(Object... command) throws Exception {
    List<Cost> costs = new ArrayList<>();
    for (String round : List.of("1", "2", "3")) {
      String[] lines =
          Rig.other(
                  folder,
                  Stream.concat(
                          Stream.of(Outside.python("scipy"), BASELINES.resolve("measure.py")),
                          Stream.of(command))
                      .map(each -> each.toString().replace("#", round))
                      .toArray())
              .finish()
              .expect(0)
              .out()
              .split("\\s", 3);
      costs.add(
          new Cost(Double.parseDouble(lines[0]), Double.parseDouble(lines[1]), lines[2].strip()));
    }
    costs.sort(Comparator.comparingDouble(Cost::seconds));
    return costs.get(1);
  }

  @Test
  void analyze() throws Exception {
    writeRunUp(folder.resolve("run-up.wav"));
    Cost theirs = measure(Outside.python("scipy"), BASELINES.resolve("analyze.py"), "run-up.wav");
    List<Object> command =
        new ArrayList<>(
            List.of(RIG, "analyze", "run-up.wav", "--keyphasor", 9, "--json", "--out", "report#"));
    IntStream.range(0, 8)
        .forEach(
            i ->
                command.addAll(
                    List.of("--name", (i + 1) + "=p" + i / 2 + (i % 2 == 0 ? "_x" : "_y"))));
    Cost ours = measure(command.toArray());
    assertThat(Json.parse(ours.out()).at("/channels/0/amplitude_1x").asDouble())
        .isCloseTo(
            Double.parseDouble(theirs.out().lines().findFirst().orElseThrow()),
            withinPercentage(0.5));
    System.out.printf(
        "BENCHMARK analyze: %s against %s: %.2f times as fast%n",
        ours, theirs, theirs.seconds() / ours.seconds());
  }

  /** Eight probes and a keyphasor, from 3,000 to 9,000 rpm in 120 s at 200 kS/s. */
  private static void writeRunUp(Path file) throws IOException {
    int rate = 200_000;
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer second = ByteBuffer.allocate(18 * rate).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel out =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      second
          .put("RIFF".getBytes(UTF_8))
          .putInt(36 + 120 * 18 * rate)
          .put("WAVEfmt ".getBytes(UTF_8))
          .putInt(16)
          .putShort((short) 1)
          .putShort((short) 9)
          .putInt(rate)
          .putInt(18 * rate)
          .putShort((short) 18)
          .putShort((short) 16)
          .put("data".getBytes(UTF_8))
          .putInt(120 * 18 * rate);
      for (int scan = 0; scan <= 120 * rate; scan++) {
        if (scan % rate == 0) {
          out.write(second.flip());
          second.clear();
        }
        double time = (double) scan / rate;
        FastStream.putScan(second, 8, time * (50 + time * 100 / 240), random);
      }
    }
  }

  @Test
  void predict() throws Exception {
    Cost theirs = measure(Outside.python("scipy"), BASELINES.resolve("foil.py"));
    Cost ours = measure(RIG, "predict", Rig.example("foil-rotor/model.yaml"), "--json");
    assertThat(Json.parse(ours.out()).get("threshold_rpm").asDouble())
        .isCloseTo(Double.parseDouble(theirs.out()), withinPercentage(1));
    System.out.printf(
        "BENCHMARK predict: %s against %s: %.2f times as fast%n",
        ours, theirs, theirs.seconds() / ours.seconds());
  }

  @Test
  void aLongerRun() throws Exception {
    List<Cost> costs = new ArrayList<>();
    for (int seconds : List.of(120, 1200)) {
      Path sequence =
          Rig.sequence(
              folder,
              "washer",
              "steps:\n  - ramp: {to: 670 rpm, over: 9 s}\n  - hold: {for: "
                  + seconds
                  + " s, name: spin}\n"
                  + "checks:\n"
                  + "  - amplitude: {in: spin, plane: upper, below: 2 mm}\n");
      costs.add(measure(RIG, "run", sequence, "--sim"));
      assertThat(costs.get(costs.size() - 1).out()).contains("PASS");
    }
    System.out.printf(
        "BENCHMARK run ten times as long: %s against %s%n", costs.get(1), costs.get(0));
  }

  @Test
  void modbus() throws Exception {
    int count = 50_000;
    int port = Stands.freePort();
    Rig.other(
            folder,
            Outside.tool("cc"),
            "-O2",
            "-o",
            "modbus",
            BASELINES.resolve("modbus.c"),
            "-lmodbus")
        .finish()
        .expect(0);
    try (Rig server = Rig.other(folder, folder.resolve("modbus"), "serve", port)) {
      server.awaitOutput("ready");
      double[] theirs = new double[5];
      double[] ours = new double[5];
      for (int round = 0; round < ours.length; round++) {
        theirs[round] =
            Double.parseDouble(
                Rig.other(folder, folder.resolve("modbus"), "ask", port, count)
                    .finish()
                    .expect(0)
                    .out()
                    .strip());
        try (ModbusLink link =
            ModbusLink.of("server", Section.ofOption("link", List.of("tcp=127.0.0.1:" + port)))) {
          ours[round] =
              FastStream.percentile(
                  50,
                  IntStream.range(0, count)
                      .mapToDouble(
                          i -> {
                            long start = System.nanoTime();
                            link.read(0, 10);
                            return System.nanoTime() - start;
                          })
                      .toArray());
        }
      }
      System.out.printf(
          "BENCHMARK modbus: %.1f us against %.1f us: %.2f times%n",
          FastStream.percentile(50, ours) / 1e3,
          FastStream.percentile(50, theirs) / 1e3,
          FastStream.percentile(50, ours) / FastStream.percentile(50, theirs));
    }
  }
}
