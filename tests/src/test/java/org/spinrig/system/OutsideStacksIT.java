package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.hardware.internal.Hardware;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Speeds;

/** Our Modbus and our raw stream against programs that share no code with them. */
class OutsideStacksIT {
  @TempDir private Path folder;

  private String mbpoll(String line, int address, Object... value) throws IOException {
    try (Rig mbpoll =
        Rig.other(
            folder,
            Stream.of(
                    List.of(Outside.tool("mbpoll"), "-0", "-1", "-o", 10, "-r", address),
                    List.of(line.split(" ")),
                    List.of(value))
                .flatMap(List::stream)
                .toArray())) {
      return mbpoll.finish().expect(0).out();
    }
  }

  static Stream<Arguments> commands() {
    return Stream.of(false, true)
        .flatMap(
            serial ->
                Stream.of(
                    Arguments.of(
                        Stands.DELTA,
                        serial,
                        new int[] {0x2001, 2000, 0x2000, 0x12},
                        0x2103,
                        2000,
                        new int[] {0x2000, 1}),
                    Arguments.of(
                        Stands.ABB,
                        serial,
                        new int[] {1, 5714, 0, 0x476, 0, 0x47F},
                        102,
                        200,
                        new int[] {0, 0x47E}),
                    Arguments.of(
                        Stands.ATV,
                        serial,
                        new int[] {8501, 6, 8501, 7, 8602, 600, 8501, 15},
                        8604,
                        600,
                        new int[] {8501, 7})));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void mbpollRunsAndStopsOurSimulators(
      String drive, boolean serial, int[] start, int output, int counts, int[] stop)
      throws IOException {
    int port = Stands.freePort();
    Stands.washer(folder, drive + (serial ? Stands.SERIAL : Stands.tcp(port)));
    String line = serial ? "-m rtu -P none ./controller" : "-p " + port + " 127.0.0.1";
    try (Rig cable = Stands.cable(folder);
        Rig simulator = Stands.simulator(folder, 2)) {
      for (int i = 0; i < start.length; i += 2) {
        mbpoll(line, start[i], start[i + 1]);
      }
      await()
          .atMost(Rig.PATIENCE)
          .until(
              () ->
                  mbpoll(line, output).contains("\t" + counts + "\n")
                      && Math.abs(Rig.truth(folder)[1] - 240) < 2);
      assertThat(Rig.truth(folder)[2]).isOne();
      mbpoll(line, stop[0], stop[1]);
      await().atMost(Rig.PATIENCE).until(() -> Rig.truth(folder)[2] == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rtu", "ascii"})
  void ourDriverWorksAPymodbusServer(String protocol) throws IOException, InterruptedException {
    int port = Stands.freePort();
    boolean tcp = protocol.equals("tcp");
    Stand stand =
        Stand.read(
            Stands.washer(
                folder,
                Stands.DELTA
                    + ", protocol: "
                    + protocol
                    + (tcp
                        ? Stands.tcp(port)
                        : ", serial: '" + folder.resolve("controller") + "'")));
    try (Rig cable = Stands.cable(folder);
        Rig server =
            Rig.other(
                folder,
                Outside.python("pymodbus"),
                Stands.script("delta.py"),
                protocol,
                tcp ? port : "./device");
        Equipment equipment = Hardware.of(stand)) {
      Drive drive = equipment.drive();
      await()
          .atMost(Duration.ofSeconds(60))
          .ignoreException(DeviceException.class)
          .until(() -> drive.status().stopped());
      drive.connect(600 * Speeds.RPM);
      drive.armWatchdog();
      drive.run(600 * Speeds.RPM);
      assertThat(drive.status().describe()).isEqualTo("driving at 600 rpm");
      drive.stop();
      assertThat(drive.status().stopped()).isTrue();
      drive.release();
      assertThat(server.output().lines().filter(row -> row.startsWith("wrote")))
          .containsExactly(
              "wrote 0903 10",
              "wrote 0902 1",
              "wrote 2001 5000",
              "wrote 2000 18",
              "wrote 2000 1",
              "wrote 0902 3",
              "wrote 0903 0");
    }
  }

  @Test
  void theExampleSenderIsRead() throws IOException, InterruptedException {
    int port = Stands.freePort();
    Path rig =
        Files.writeString(
            folder.resolve("bridged.yaml"),
            """
            devices:
              inverter: {%s}
              fast: {profile: raw-stream, rate: 20 kHz%s}
            channels:
              x: {device: fast, input: 2, sensitivity: 8 V/mm}
              key: {device: fast, input: 3, keyphasor: {}}
            limits: {speed: 800 rpm, displacement: 0.1 mm}
            """
                .formatted(Stands.DELTA + Stands.tcp(Stands.freePort()), Stands.tcp(port)));
    try (Rig sender =
        Rig.other(folder, Outside.python("struct"), Rig.example("hardware/sender.py"), port)) {
      sender.awaitOutput("listening");
      JsonNode json = Rig.run(folder, "doctor", rig, "--json").expect(2).json();
      assertThat(json.at("/problems")).singleElement().asString().contains("inverter");
      assertThat(json.at("/channels/0/mean").asDouble()).isCloseTo(125, within(0.02));
      assertThat(json.at("/channels/0/noise").asDouble()).isCloseTo(0.25, withinPercentage(5));
    }
  }
}
