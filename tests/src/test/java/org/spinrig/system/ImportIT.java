package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinrig.csv.internal.TextOptions;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.formats.internal.Export;
import org.spinrig.formats.internal.Readers;
import org.spinrig.units.internal.Speeds;

/** Recordings from elsewhere, with whatever shows their speed, and ours sent out and read again. */
class ImportIT {
  private static final double CRITICAL = 1800 * Speeds.RPM;

  @TempDir private Path folder;

  private record Shaft(double angle, double speed) {
    /** In µm, for 20 µm of eccentricity and 4 % damping. */
    Complex motion() {
      double r = speed / CRITICAL;
      return new Complex(20 * r * r)
          .divide(new Complex(1 - r * r, 0.08 * r))
          .multiply(new Complex(0, angle - 1).exp());
    }
  }

  /** From 900 to 2,700 rpm in 15 s, and back. */
  private Path upAndDown(String headings, Function<Shaft, String> cells) throws IOException {
    StringBuilder text = new StringBuilder("time_s," + headings + "\n");
    double angle = 0;
    for (int n = 0; n < 90_000; n++) {
      double speed = (2700 - 120 * Math.abs(n / 3000.0 - 15)) * Speeds.RPM;
      text.append(n / 3000.0).append(',').append(cells.apply(new Shaft(angle, speed))).append('\n');
      angle += speed / 3000;
    }
    return Files.writeString(folder.resolve("record.csv"), text);
  }

  private static double notch(double angle) {
    return -10
        - 8
            * Math.max(
                0,
                Math.min(
                    1, 0.5 + (0.3 - Math.abs(Math.IEEEremainder(angle - 0.3, Speeds.TURN))) / 0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "CH2, '', falling edges",
    "gear, --wheel=gear --teeth=12, wheel",
    "speed (rpm), '', speed channel",
    "x2, '', vibration"
  })
  void anySourceOfSpeedFindsTheModeOnBothLegs(String heading, String options, String source)
      throws IOException {
    Random noise = new Random(1);
    Path file =
        upAndDown(
            "accel (g)," + heading,
            shaft ->
                (-shaft.motion().getReal() * 1e-6 * shaft.speed() * shaft.speed() / 9.80665
                        + 0.002 * noise.nextGaussian())
                    + ","
                    + switch (heading) {
                      case "CH2" -> notch(shaft.angle());
                      case "gear" -> Math.sin(12 * shaft.angle());
                      case "x2" -> 0.01 * noise.nextGaussian();
                      default -> 1.002 * Speeds.rpm(shaft.speed());
                    });
    JsonNode found =
        Rig.run(
                folder,
                Stream.concat(
                        Stream.of("analyze", file, "--json", "--out", "out"),
                        Stream.of(options.split(" ")).filter(option -> !option.isEmpty()))
                    .toArray())
            .expect(0)
            .json();
    System.out.println(
        source
            + ": "
            + found.get("legs").findValuesAsText("frequency_hz")
            + found.get("legs").findValuesAsText("damping_ratio"));
    assertThat(found.get("speed_source").asText()).contains(source);
    assertThat(found.get("resonances")).hasSize(1);
    assertThat(found.get("legs").findValuesAsText("direction"))
        .containsExactly("run-up", "coast-down");
    assertThat(found.get("legs"))
        .allSatisfy(
            leg -> {
              assertThat(leg.at("/resonances/0/frequency_hz").asDouble())
                  .isCloseTo(30, withinPercentage(1));
              assertThat(leg.at("/resonances/0/damping_ratio").asDouble())
                  .isCloseTo(0.04, withinPercentage(source.equals("vibration") ? 25 : 5));
            });
    assertThat(found.at("/channels/0/phase_1x_deg").isNull()).isEqualTo(!heading.equals("CH2"));
  }

  @Test
  void velocityAndAccelerationIntegrateToTheSameDisplacement() throws IOException {
    StringBuilder text = new StringBuilder("d (um),v (in/s),a (m/s²),tacho\n");
    for (int n = 0; n < 8000; n++) {
      double angle = 200.0 * n / 4000;
      text.append(
          30 * Math.cos(angle - 1)
              + ","
              + -30e-6 * 200 * Math.sin(angle - 1) / 0.0254
              + ","
              + -30e-6 * 200 * 200 * Math.cos(angle - 1)
              + ","
              + notch(angle)
              + "\n");
    }
    JsonNode channels =
        Rig.run(
                folder,
                "analyze",
                Files.writeString(folder.resolve("three.csv"), text),
                "--rate",
                "4 kHz",
                "--json")
            .expect(0)
            .json()
            .get("channels");
    assertThat(channels.at("/0/phase_1x_deg").asDouble()).isCloseTo(Math.toDegrees(1), within(0.2));
    assertThat(channels.at("/2/amplitude_1x").asDouble()).isCloseTo(1.2, withinPercentage(0.2));
    for (JsonNode channel : List.of(channels.get(1), channels.get(2))) {
      assertThat(channel.get("displacement_1x_um").asDouble()).isCloseTo(30, withinPercentage(0.2));
      assertThat(channel.get("displacement_phase_1x_deg").asDouble())
          .isCloseTo(Math.toDegrees(1), within(0.2));
    }
  }

  @Test
  void aModelPassesItsOwnRotorFailsAnotherAndNeverPassesWithNothingToCompare() throws IOException {
    Path file =
        upAndDown("gap (um),key", shaft -> shaft.motion().getReal() + "," + -notch(shaft.angle()));
    Path model = Rig.example("balancing/model.yaml");
    for (Map.Entry<Double, Integer> rpm : Map.of(1800.0, 0, 2000.0, 1, 6000.0, 4).entrySet()) {
      String stiffness = 5 * Math.pow(rpm.getKey() * Speeds.RPM, 2) + " N/m";
      Rig.run(
              folder,
              "analyze",
              file,
              "--model",
              model,
              "--set",
              "stiffness_x=" + stiffness,
              "--set",
              "stiffness_y=" + stiffness,
              "--set",
              "left_bearing=-220 mm",
              "--set",
              "transverse_inertia=0.05 kg*m2",
              "--out",
              "out" + rpm.getValue())
          .expect(rpm.getValue());
    }
    assertThat(folder.resolve("out1/report.html"))
        .content()
        .contains("FAIL", "mode 1 frequency", "coast-down");
  }

  @Test
  void aRunGoesOutInEveryFormatWithItsGapsAndIsJudgedAgainFromThere() throws IOException {
    Rig.run(
        folder,
        "run",
        Rig.example("washer/quick.yaml"),
        "--sim",
        "--yes",
        "--out",
        "run",
        "--sim-fault",
        "stream-overflow@6s");
    JsonNode own = Rig.run(folder, "info", "run", "--json").expect(0).json().at("/channels/2");
    assertThat(own.get("lost").asInt()).isPositive();
    for (String format : List.of("csv", "wav", "uff", "mat")) {
      Rig.run(
              folder,
              "export",
              "run",
              "--to",
              format,
              "--out",
              format,
              "--channels",
              "upper_x,key",
              "--from",
              "4 s",
              "--until",
              "9 s")
          .expect(0);
      JsonNode channels =
          Rig.run(folder, "info", format, "--json").expect(0).json().get("channels");
      assertThat(channels.findValuesAsText("name")).containsExactly("upper_x", "key");
      assertThat(channels.at("/0/samples").asInt()).isEqualTo(25_000);
      assertThat(channels.at("/0/start_s").asDouble()).isCloseTo(4, within(1e-4));
      assertThat(List.of(channels.at("/0/lost"), channels.at("/0/unit")))
          .containsExactly(own.get("lost"), own.get("unit"));
    }
    for (String marked : List.of("run/recording.tdms", "wav", "uff", "mat")) {
      try (DataFile file = Readers.open(folder.resolve(marked), TextOptions.NONE)) {
        assertThat(file.isSimulated()).as(marked).isTrue();
      }
    }
    Rig.run(folder, "export", "run", "--to", "wav", "--out", "all.wav").expect(0);
    for (String mass : List.of("0.2", "0.1")) {
      JsonNode result =
          Rig.run(
                  folder,
                  "analyze",
                  "all.wav",
                  "--model",
                  Rig.example("washer/model.yaml"),
                  "--set",
                  "unbalance_mass=" + mass + " kg",
                  "--json")
              .json();
      assertThat(result.get("simulated").asBoolean()).isTrue();
      assertThat(result.get("checks"))
          .filteredOn(check -> check.get("name").asText().startsWith("upper"))
          .hasSize(2)
          .allMatch(
              check -> check.get("verdict").asText().equals(mass.equals("0.2") ? "pass" : "fail"));
    }
  }

  /** 128 MB in a heap of 96 MB; {@code -Dspinrig.megabytes=2000} runs the full size, in 256 MB. */
  @Test
  void aRecordingLargerThanTheHeapIsAnalysed() throws IOException {
    int megabytes = Integer.getInteger("spinrig.megabytes", 128);
    double[] turn =
        IntStream.range(0, 100).mapToDouble(n -> Math.sin(Speeds.TURN * (n + 0.5) / 100)).toArray();
    Export.WAV.write(
        Stream.of("a_x", "a_y", "b", "key")
            .map(
                name ->
                    new Trace(
                        name,
                        "um",
                        Timing.even(0, 5000),
                        Samples.generated(
                            megabytes * 62_500L,
                            () -> {
                              AtomicLong scan = new AtomicLong(name.equals("a_y") ? 75 : 0);
                              return () -> 7 * turn[(int) (scan.getAndIncrement() % 100)];
                            })))
            .toList(),
        false,
        folder.resolve("long.wav"));
    try (Rig rig =
        new Rig(
            List.of(),
            Map.of("JAVA_TOOL_OPTIONS", megabytes > 128 ? "-Xmx256m" : "-Xmx96m"),
            folder,
            "analyze",
            "long.wav",
            "--json",
            "--out",
            "out")) {
      JsonNode found = rig.finish().expect(0).json();
      assertThat(found.at("/speed/mean_rpm").asDouble()).isCloseTo(3000, within(0.01));
      assertThat(found.at("/channels/2/amplitude_1x").asDouble()).isCloseTo(7, within(0.01));
      assertThat(found.at("/legs/0/to_s").asDouble()).isCloseTo(megabytes * 12.5, within(1.0));
    }
  }
}
